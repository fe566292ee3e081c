import { Workspace } from './workspace.js';

/** A workspace that grew past this is dropped after its run, since WebAssembly memory cannot shrink. */
const KEPT_BYTES = 2 ** 24;
const KEPT_WORKSPACES = 2;

let module: WebAssembly.Module | undefined;
let loading: Promise<boolean> | undefined;
let scalarOnly = false;
let idle: Workspace[] = [];

function adopt(compiled: WebAssembly.Module, instance: WebAssembly.Instance): true {
  module = compiled;
  idle = [new Workspace(instance)];
  return true;
}

async function load(bytes: BufferSource): Promise<boolean> {
  try {
    const loaded = await WebAssembly.instantiate(bytes);
    return adopt(loaded.module, loaded.instance);
  } catch {
    return false;
  }
}

/** Switches to the SIMD kernels, and says whether that worked. It does not where a policy forbids WebAssembly. */
export function loadSimd(bytes: BufferSource): Promise<boolean> {
  return (loading ??= load(bytes));
}

/** The same at once. Chrome before 115 refuses that on a page's thread: there, SIMD takes over a moment later. */
export function loadSimdSync(bytes: BufferSource): boolean {
  if (!loading) {
    try {
      const compiled = new WebAssembly.Module(bytes);
      loading = Promise.resolve(adopt(compiled, new WebAssembly.Instance(compiled)));
    } catch {
      loading = load(bytes);
    }
  }
  return !!module;
}

/** Whether runs that start now use the SIMD kernels. */
export function usesSimd(): boolean {
  return !!module && !scalarOnly;
}

/** Makes runs use the scalar kernels although SIMD is loaded, so that tests can compare the two. */
export function forceScalar(force: boolean): void {
  scalarOnly = force;
}

/** A workspace for one run alone, so that runs can be interleaved. */
export function takeWorkspace(): Workspace {
  idle = idle.filter((workspace) => workspace.isSimd === usesSimd());
  const compiled = module;
  if (idle.length || !compiled || scalarOnly) return idle.pop() ?? new Workspace();
  try {
    return new Workspace(new WebAssembly.Instance(compiled));
  } catch {
    // Where only asynchronous instances are allowed, this one is for the next run.
    WebAssembly.instantiate(compiled).then(
      (instance) => adopt(compiled, instance),
      () => {},
    );
    return new Workspace();
  }
}

export function releaseWorkspace(workspace: Workspace): void {
  if (workspace.u8.length <= KEPT_BYTES && idle.length < KEPT_WORKSPACES) idle.push(workspace);
}
