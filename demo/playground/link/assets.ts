// A link holds no file, and never makes the playground fetch an address. It names a built-in asset, or one that is missing.
import { addressBeside } from '../settings/assets.js';
import type { Asset } from '../settings/types.js';

/** Tells a visitor's file from a built-in one of the same name. */
const OWN = 'own:';

export function addressInLink({ name, address, isOwn, standsInFor }: Asset): string {
  return isOwn || standsInFor !== undefined ? OWN + addressBeside({ name: standsInFor ?? name }) : address;
}

function nameOf(address: string): string {
  const name = address.startsWith(OWN) ? address.slice(OWN.length) : address;
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** The built-in asset. If the address names another file, it stands in for that. */
export function readAsset(address: string, builtIn: Asset): Asset {
  return address === builtIn.address ? builtIn : { ...builtIn, standsInFor: nameOf(address) };
}
