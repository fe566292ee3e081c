// A link holds no file, and never makes the playground fetch an address. It names a built-in asset, or one that is missing.
import { addressBeside } from '../assets.js';

/** Tells a visitor's file from a built-in one of the same name. */
const OWN = 'own:';

export const addressInLink = (asset) => (asset.isOwn ? OWN + addressBeside(asset) : asset.address);

function nameOf(address) {
  const name = address.startsWith(OWN) ? address.slice(OWN.length) : address;
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** The built-in asset. If the address names another file, the copy has that name as `standsInFor`. */
export function readAsset(address, builtIn) {
  return address === builtIn.address ? builtIn : { ...builtIn, standsInFor: nameOf(address) };
}
