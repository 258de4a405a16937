import { Meter, PAUSE, type Task } from '../meter.ts';
import { writeCsv } from './csv.ts';
import type { Drawing, PictureOptions } from './drawing.ts';
import { writeObj } from './obj.ts';
import { DEFAULT_WIDTH, layOut, type Picture } from './picture.ts';
import { type Writing, writeRows } from './rows.ts';
import { svgTask } from './svg.ts';
import { tikzTask } from './tikz.ts';

/** Paints a picture as a PNG file of the given width. `loadRasterizer` in png.ts makes one. */
export type Rasterizer = (picture: Picture, width: number, meter: Meter) => Task<Uint8Array<ArrayBuffer>>;

export interface Tools {
  meter: Meter;
  /** Needed for PNG only. */
  rasterize?: Rasterizer;
}

export interface Download {
  /** The format's name, for people. */
  name: string;
  mediaType: string;
  write: (drawing: Drawing, options: PictureOptions, tools: Tools) => Writing;
}

export const DEFAULT_PNG_WIDTH = 1200;
/** Painting costs by the line, and more than this would be finer than the pixels. */
const MOST_LINES_IN_PNG = 20_000;

function* pngTask(
  drawing: Drawing,
  options: PictureOptions,
  { meter, rasterize }: Tools,
): Task<Uint8Array<ArrayBuffer>> {
  if (!rasterize) throw new Error('Writing PNG needs a rasterizer.');
  const { width = DEFAULT_PNG_WIDTH, height } = options;
  // A wide PNG is the same picture at a higher resolution, so that its text stays readable.
  const scale = Math.max(1, Math.min(width, height ?? width) / DEFAULT_WIDTH);
  const theme = options.theme === 'dark' ? 'dark' : 'light';
  const picture = yield* layOut(
    drawing,
    { ...options, theme, width: width / scale, height: height && height / scale },
    meter,
    MOST_LINES_IN_PNG,
  );
  return yield* rasterize(picture, width, meter);
}

function* writeJson({ segments, ...rest }: Drawing, meter: Meter): Writing {
  yield `${JSON.stringify(rest).slice(0, -1)},"segments":[`;
  yield* writeRows(segments, (segment, k) => `${k > 0 ? ',' : ''}${JSON.stringify(segment)}`, meter);
  yield ']}\n';
}

function* inOnePiece(task: Task<string | Uint8Array<ArrayBuffer>>): Writing {
  yield yield* task;
}

/** Every form in which a solution can be written, by its file extension. */
export const DOWNLOADS: Record<'json' | 'svg' | 'png' | 'csv' | 'obj' | 'tikz', Download> = {
  json: { name: 'JSON', mediaType: 'application/json', write: (drawing, _, { meter }) => writeJson(drawing, meter) },
  svg: {
    name: 'SVG',
    mediaType: 'image/svg+xml',
    write: (drawing, options, { meter }) => inOnePiece(svgTask(drawing, options, meter)),
  },
  png: {
    name: 'PNG',
    mediaType: 'image/png',
    write: (drawing, options, tools) => inOnePiece(pngTask(drawing, options, tools)),
  },
  csv: {
    name: 'CSV',
    mediaType: 'text/csv; charset=utf-8',
    write: (drawing, _, { meter }) => writeCsv(drawing, meter),
  },
  obj: {
    name: 'OBJ',
    mediaType: 'model/obj',
    write: (drawing, options, { meter }) => writeObj(drawing, options, meter),
  },
  tikz: {
    name: 'TikZ',
    mediaType: 'text/x-tex; charset=utf-8',
    write: (drawing, options, { meter }) => inOnePiece(tikzTask(drawing, options, meter)),
  },
};

export type Extension = keyof typeof DOWNLOADS;

export function isExtension(text: string): text is Extension {
  return Object.hasOwn(DOWNLOADS, text);
}

/**
 * Writes a solution in one of the download formats.
 *
 * @example
 * writeDownload(solution, 'tikz', { view: 'xz' });
 */
export function writeDownload(
  drawing: Drawing,
  extension: Extension,
  options: PictureOptions = {},
  rasterize?: Rasterizer,
): string | Uint8Array<ArrayBuffer> {
  const pieces = [...DOWNLOADS[extension].write(drawing, options, { meter: new Meter(), rasterize })];
  return pieces.find((piece) => piece instanceof Uint8Array) ?? pieces.filter((piece) => piece !== PAUSE).join('');
}

/** A file name of ASCII letters, digits and hyphens, which is safe in a header and on every disk. */
export function fileName({ title = '', id = '' }: Pick<Drawing, 'title' | 'id'>, extension: Extension): string {
  const words = `${title.slice(0, 60) || 'manhattan network'} ${id}`
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return `${words?.join('-') ?? 'manhattan-network'}.${extension}`;
}
