// workerd cannot compile wasm at run time, so Wrangler bundles these files as compiled modules.
declare module '*.wasm' {
  const module: WebAssembly.Module;
  export default module;
}

declare module '*.woff2' {
  const bytes: ArrayBuffer;
  export default bytes;
}
