interface ScriptPolicy {
  createScriptURL: (url: string) => string;
}

interface TrustedTypes {
  createPolicy: (name: string, rules: ScriptPolicy) => ScriptPolicy;
}

let policy: ScriptPolicy | undefined;

/** Starts a worker, also on a page that requires Trusted Types. */
export function startWorker(url: string): Worker {
  try {
    const { trustedTypes } = globalThis as { trustedTypes?: TrustedTypes };
    policy ??= trustedTypes?.createPolicy('picture-filter', { createScriptURL: (own) => own });
  } catch {
    // The page does not allow this policy, but it may not require one either.
  }
  return new Worker(policy?.createScriptURL(url) ?? url, { name: 'picture-filter' });
}
