import { initWasm, Resvg } from '@resvg/resvg-wasm';
import type { Rasterizer } from './downloads.ts';

let started: Promise<void> | undefined;

/**
 * Starts resvg, which turns SVG into PNG. `wasm` is `@resvg/resvg-wasm/index_bg.wasm`, as a module or as bytes, and
 * `font` is `roboto-fontface/fonts/roboto/Roboto-Regular.woff2`. Each host has its own way to load them.
 */
export async function loadRasterizer(
  wasm: WebAssembly.Module | BufferSource,
  font: Uint8Array | ArrayBuffer,
): Promise<Rasterizer> {
  started ??= initWasm(wasm);
  await started;
  const fontBuffers = [new Uint8Array(font)];
  return (svg, width) => {
    const renderer = new Resvg(svg, {
      fitTo: { mode: 'width', value: width },
      font: { fontBuffers, defaultFontFamily: 'Roboto' },
    });
    try {
      const image = renderer.render();
      try {
        return image.asPng() as Uint8Array<ArrayBuffer>;
      } finally {
        image.free();
      }
    } finally {
      renderer.free();
    }
  };
}
