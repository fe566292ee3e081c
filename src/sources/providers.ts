// A `Picture` and an element can each be the source of another. They register here, so that
// `openSource` can open them without importing either.

import type { Source } from './source.js';

/** Gives the picture that its owner has to offer, once there is one. The caller must close it. */
export type Provider = (signal: AbortSignal) => Promise<Source>;

const providers = new WeakMap<object, Provider>();

export function registerProvider(owner: object, provider: Provider): void {
  providers.set(owner, provider);
}

export function providerOf(value: unknown): Provider | undefined {
  return providers.get(value as object);
}
