// Modules that the build makes: see tools/build/embedded-modules.mjs.

declare module 'embedded:wasm' {
  /** src/engine/simd, compiled, as ASCII text that `wasmBytes` reads. */
  const text: string;
  export default text;
}

declare module 'embedded:worker' {
  /** src/workers/host/worker.ts, bundled as a classic script. */
  const script: string;
  export default script;
}

declare module 'embedded:build' {
  /** A hash of the worker's sources, by which the page knows a self-hosted worker of another release. */
  const build: string;
  export default build;
}
