// The exports of the WebAssembly module.
