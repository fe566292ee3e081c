/**
 * Whether work of this many estimated ms gains from being shared among workers. Below the limit,
 * copying bands to and fro takes longer than sharing saves.
 */
export function isWorthSharing(cost: number): boolean {
  return cost > 25;
}
