import wasm from '@resvg/resvg-wasm/index_bg.wasm';
import font from 'roboto-fontface/fonts/roboto/Roboto-Regular.woff2';
import type { Rasterizer } from '../shared/render/index.ts';
import { loadRasterizer } from '../shared/render/png.ts';

// resvg's glue code starts one wasm instance and keeps it, and wasm memory never shrinks: one large picture would take
// half of the isolate for good. So the glue is handed this object as that instance's exports, and each picture fills
// it from a new instance.
const borrowed: Record<string, unknown> = {};
let imports: WebAssembly.Imports | undefined;
let started: Promise<Rasterizer> | undefined;

async function start(): Promise<Rasterizer> {
  const { instantiate } = WebAssembly;
  const intercept = async (_: unknown, given: WebAssembly.Imports): Promise<unknown> => {
    imports = given;
    return { instance: { exports: borrowed } };
  };
  Object.assign(WebAssembly, { instantiate: intercept });
  try {
    return await loadRasterizer(wasm, font);
  } finally {
    Object.assign(WebAssembly, { instantiate });
  }
}

/** A rasterizer that keeps no memory between pictures. */
export async function freshRasterizer(): Promise<Rasterizer> {
  started ??= start();
  const rasterize = await started;
  return (svg, width) => {
    const { exports } = new WebAssembly.Instance(wasm, imports);
    Object.assign(borrowed, exports);
    try {
      return rasterize(svg, width);
    } finally {
      // Growing detaches the views that the glue has cached, which makes it take new ones.
      (exports.memory as WebAssembly.Memory).grow(0);
      for (const name of Object.keys(borrowed)) borrowed[name] = undefined;
    }
  };
}
