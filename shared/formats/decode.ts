import { unreadable } from './reader.ts';

const EXPORT_CSV = 'Export the points as CSV, and use that file.';

const SIGNATURES: [start: string, problem: string][] = [
  ['PK\x03\x04', `a spreadsheet workbook (.xlsx, .ods) or another zip archive. ${EXPORT_CSV}`],
  ['\xd0\xcf\x11\xe0', `a spreadsheet workbook (.xls) or another Office document. ${EXPORT_CSV}`],
  ['\x1f\x8b', 'compressed with gzip. Unpack it, or export the points as CSV.'],
  ['%PDF-', `a PDF document. ${EXPORT_CSV}`],
  ['\x93NUMPY', `a binary NumPy array. ${EXPORT_CSV}`],
  ['{\\rtf', `a rich text document. ${EXPORT_CSV}`],
];

/** Windows-1252 from 0x80 to 0x9f. Some versions of Node decode that range as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function fromUnits(units: Uint16Array): string {
  const parts: string[] = [];
  for (let at = 0; at < units.length; at += 4096) parts.push(String.fromCharCode(...units.subarray(at, at + 4096)));
  return parts.join('');
}

function decodeWindows1252(bytes: Uint8Array): string {
  return fromUnits(
    new Uint16Array(bytes).map((byte) => (byte >> 5 === 4 ? WINDOWS_1252.charCodeAt(byte - 128) : byte)),
  );
}

/** Without a byte-order mark, UTF-16 shows in the zero byte that each ASCII character has. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, 2000);
  const zeros = [0, 0];
  sample.forEach((byte, at) => {
    if (byte === 0) zeros[at % 2]++;
  });
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function decodeBytes(bytes: Uint8Array, warnings: string[]): string {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  if (start.startsWith('\xff\xfe\0\0') || start.startsWith('\0\0\xfe\xff')) {
    throw unreadable('The input is encoded as UTF-32. Save it as UTF-8.');
  }
  const order = utf16Order(bytes);
  try {
    return new TextDecoder(order ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    if (order) throw unreadable(`The input is binary, or UTF-16 text that was cut short. ${EXPORT_CSV}`);
    warnings.push('The text is not UTF-8, so it was read as Windows-1252.');
    return decodeWindows1252(bytes);
  }
}

/** The text of a file, without byte-order mark or padding. Refuses what is not text. */
export function decodeText(input: Uint8Array | string, warnings: string[] = []): string {
  const start = typeof input === 'string' ? input : String.fromCharCode(...input.subarray(0, 8));
  const known = SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (known) throw unreadable(`The input is ${known[1]}`);
  const decoded = typeof input === 'string' ? input : decodeBytes(input, warnings);
  let end = decoded.length;
  while (end > 0 && '\0\x1a'.includes(decoded[end - 1])) end--;
  const text = decoded.slice(0, end).replace(/^(\ufeff|ï»¿){1,4}/, '');
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are what tells binary from text
  if (/[\0-\x06\x0e-\x1a\x1c-\x1f]/.test(text) || (end === 0 && decoded !== '')) {
    throw unreadable(`The input is binary, not text. ${EXPORT_CSV}`);
  }
  if (/^\s*<(\?xml|!doctype|html|table|svg)/i.test(text.slice(0, 200))) {
    throw unreadable(`The input is an XML or HTML document. ${EXPORT_CSV}`);
  }
  return text;
}
