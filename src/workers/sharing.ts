/**
 * Whether work of this many estimated ms can gain from being shared among workers. Below the limit,
 * copying bands to and fro takes longer than sharing saves.
 */
export function isWorthSharing(cost: number): boolean {
  return cost > 8;
}

/** Whether it gains even if a helper has yet to start, or the page is busy drawing and slow to pass bands on. */
export function isAlwaysWorthSharing(cost: number): boolean {
  return cost > 25;
}
