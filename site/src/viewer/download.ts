import {
  DEFAULT_PNG_WIDTH,
  DOWNLOADS,
  type Extension,
  fileName,
  writeDownload,
} from '../../../shared/render/downloads.ts';
import type { Drawing, PictureOptions } from '../../../shared/render/drawing.ts';

function toBlob(drawing: Drawing, extension: Extension, options: PictureOptions): Blob {
  return new Blob([writeDownload(drawing, extension, options)], { type: DOWNLOADS[extension].mediaType });
}

/** The browser rasterises, so pages need not load resvg. */
async function toPng(svg: Blob): Promise<Blob> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(svg) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(DEFAULT_PNG_WIDTH, Math.round((image.height * DEFAULT_PNG_WIDTH) / image.width));
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

/** Saves a solution as a file, without the server. */
export async function download(drawing: Drawing, extension: Extension, options: PictureOptions = {}): Promise<void> {
  const blob = extension === 'png' ? await toPng(toBlob(drawing, 'svg', options)) : toBlob(drawing, extension, options);
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: fileName(drawing, extension) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
