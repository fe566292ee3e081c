import type { Area, Asset, Settings } from './types.js';

const builtIn = (name: string): Asset => ({ name, address: name, isOwn: false });

export const FILM = builtIn('film.cube');
export const CUT_OUT = builtIn('boat.svg');

/** The address is never revoked: undo may bring it back, and the file stays on the disk, so it holds no memory. */
export const ownAsset = (file: File): Asset => ({ name: file.name, address: URL.createObjectURL(file), isOwn: true });

/** The address of a file that lies beside a page. Without quotes, url() cannot hold these three signs either. */
export const addressBeside = ({ name }: { readonly name: string }): string =>
  encodeURIComponent(name).replace(/[()']/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);

const pictureOf = ({ shape, picture }: Area): Asset[] => (shape === 'picture' ? [picture] : []);

function usedAssets({ steps, mask }: Settings): Asset[] {
  const ofSteps = steps.flatMap(({ asset, area }) => [...(asset ? [asset] : []), ...pictureOf(area)]);
  return [...ofSteps, ...pictureOf(mask)];
}

/** The files that these settings need besides the picture, each once. */
export function assetsOf(settings: Settings): Asset[] {
  return [...new Map(usedAssets(settings).map((asset) => [asset.address, asset])).values()];
}

/** The built-in assets that stand in for files which a link has named, one for each of those. */
export function standInsOf(settings: Settings): Asset[] {
  const standIns = usedAssets(settings).filter(({ standsInFor }) => standsInFor !== undefined);
  return [...new Map(standIns.map((asset) => [asset.standsInFor, asset])).values()];
}

/** Puts an asset in every place where another stands in for a file of its name. */
export function withMissingAsset(settings: Settings, found: Asset): Settings {
  const fill = (asset: Asset): Asset => (asset.standsInFor === found.name ? found : asset);
  const fillArea = (area: Area): Area => ({ ...area, picture: fill(area.picture) });
  const steps = settings.steps.map((step) => ({
    ...step,
    ...(step.asset && { asset: fill(step.asset) }),
    area: fillArea(step.area),
  }));
  return { ...settings, steps, mask: fillArea(settings.mask) };
}
