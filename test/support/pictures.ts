import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { crc32, inflateSync } from 'node:zlib';
import { loadRasterizer } from '../../shared/render/png.ts';

/** Text that would be markup, a command, a formula or a broken file somewhere. */
export const HOSTILE_TEXTS = [
  '</title></text></svg><script>window.hacked=1</script>',
  '"><img src=x onerror="window.hacked=1">',
  "it's $& $` $' $1 &amp; ]]> <!--",
  '\\end{tikzpicture}\\input{/etc/passwd} ^^5c % # _ ~ }',
  'line\nv 9 9 9\r\nX-Injected: 1\u2028ends in \\',
  '=HYPERLINK("x"),+1;@SUM(1)',
  '\t-2+3',
  'nul\u0000 escape\u001b[31m lone\ud800 \udc00 \uffff \u202eevil',
  'Größe Ω 東京 🙂',
];

export const SQUARE = {
  terminals: [
    [0, 0],
    [4, 0],
    [4, 3],
  ],
  segments: [
    [
      [0, 0],
      [4, 0],
    ],
    [
      [4, 0],
      [4, 3],
    ],
  ],
};

/** Segments along every axis in turn, at random in the unit cube. */
export function randomSegments(random, count, dimension) {
  return Array.from({ length: count }, (_, k) => {
    const start = Array.from({ length: dimension }, () => random.next());
    return [start, start.with(k % dimension, random.next())];
  });
}

export function nodeRasterizer() {
  const read = (name) => readFileSync(createRequire(import.meta.url).resolve(name));
  return loadRasterizer(
    read('@resvg/resvg-wasm/index_bg.wasm'),
    read('roboto-fontface/fonts/roboto/Roboto-Regular.woff2'),
  );
}

/** Decodes one of our PNG files, checking every checksum. `colourAt` gives `#rrggbb`. */
export function decodePng(file) {
  const bytes = Buffer.from(file);
  if (bytes.toString('latin1', 0, 8) !== '\x89PNG\r\n\x1a\n') throw new Error('Not a PNG file.');
  const data = [];
  for (let at = 8; at < bytes.length; at += bytes.readUInt32BE(at) + 12) {
    const end = at + 8 + bytes.readUInt32BE(at);
    if (crc32(bytes.subarray(at + 4, end)) !== bytes.readUInt32BE(end)) throw new Error(`Bad checksum at ${at}.`);
    if (bytes.toString('latin1', at + 4, at + 8) === 'IDAT') data.push(bytes.subarray(at + 8, end));
  }
  const [width, height] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
  const rows = inflateSync(Buffer.concat(data));
  const stride = 1 + 3 * width;
  if (rows.length !== stride * height) throw new Error('The rows do not match the header.');
  for (let at = 0; at < rows.length; at++) if (at % stride > 3) rows[at] += rows[at - 3];
  const colourAt = (x, y) => {
    const at = Math.floor(y) * stride + 1 + 3 * Math.floor(x);
    return `#${rows.toString('hex', at, at + 3)}`;
  };
  return { width, height, colourAt };
}
