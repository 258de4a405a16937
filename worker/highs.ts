import createHighs, { type Highs } from 'highs';
import wasm from '../node_modules/highs/build/highs.wasm';

type Receiver = (instance: WebAssembly.Instance) => void;

/** A new instance for every solve: wasm memory never shrinks, and only dropping the instance gives it back. */
export function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS build, and leave out `instantiateWasm`.
  return (createHighs as unknown as (options: object) => Promise<Highs>)({
    instantiateWasm: (imports: WebAssembly.Imports, receive: Receiver): void =>
      receive(new WebAssembly.Instance(wasm, imports)),
  });
}
