// Lends out workspaces: with the SIMD kernels once their module is loaded, and with the scalar ones until then.

import { Workspace } from '../rows/workspace.js';

/** A workspace that grew past this is left to the garbage collector after its run, since WebAssembly memory cannot shrink. */
const KEPT_BYTES = 2 ** 24;
const KEPT_WORKSPACES = 2;

let simdModule: WebAssembly.Module | undefined;
let loading: Promise<boolean> | undefined;
let idle: Workspace[] = [];
/** The last large workspace. Until it is collected it is used again, so that a list of large steps needs only one. */
let large: WeakRef<Workspace> | undefined;

function useSimd(module: WebAssembly.Module, instance: WebAssembly.Instance): void {
  simdModule = module;
  idle = [new Workspace(instance)];
  large = undefined;
}

async function load(bytes: BufferSource): Promise<boolean> {
  try {
    const { module, instance } = await WebAssembly.instantiate(bytes);
    useSimd(module, instance);
    return true;
  } catch {
    return false;
  }
}

/** Switches to the SIMD kernels, and says whether that worked. It does not where a policy forbids WebAssembly. */
export function loadSimd(bytes: BufferSource): Promise<boolean> {
  loading ??= load(bytes);
  return loading;
}

/** As `loadSimd`, but synchronous. Chrome before 115 forbids that on the main thread, and there it loads asynchronously. */
export function loadSimdSync(bytes: BufferSource): void {
  if (loading) return;
  try {
    const module = new WebAssembly.Module(bytes);
    useSimd(module, new WebAssembly.Instance(module));
    loading = Promise.resolve(true);
  } catch {
    loading = load(bytes);
  }
}

function createWorkspace(): Workspace {
  const module = simdModule;
  if (!module) return new Workspace();
  try {
    return new Workspace(new WebAssembly.Instance(module));
  } catch {
    // Where only asynchronous instances are allowed, this run is scalar, and the instance is for the next.
    WebAssembly.instantiate(module).then(
      (instance) => useSimd(module, instance),
      () => {},
    );
    return new Workspace();
  }
}

/** A workspace for one run alone, so that runs can be interleaved. */
export function takeWorkspace(): Workspace {
  const workspace = large?.deref() ?? idle.pop() ?? createWorkspace();
  large = undefined;
  return workspace;
}

/** Frees all that was allocated in a workspace, and keeps it for a later run, unless it is scalar although SIMD is loaded. */
export function releaseWorkspace(workspace: Workspace): void {
  workspace.freeAll();
  if (simdModule && !workspace.isSimd) return;
  if (workspace.u8.length > KEPT_BYTES) large = new WeakRef(workspace);
  else if (idle.length < KEPT_WORKSPACES) idle.push(workspace);
}
