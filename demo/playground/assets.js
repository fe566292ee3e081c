// An asset is a file that the settings name in url(): a colour table, or the picture of a mask or an overlay.
// It is { name, address, isOwn }, where `isOwn` says that it comes from the visitor's device.

const builtIn = (name) => ({ name, address: name, isOwn: false });

export const FILM = builtIn('film.cube');
export const CUT_OUT = builtIn('boat.svg');

/** The address is never revoked: the file stays on the disk, so it holds no memory. */
export const ownAsset = (file) => ({ name: file.name, address: URL.createObjectURL(file), isOwn: true });

/** The address of a file that lies beside a page. Without quotes, url() cannot hold these three signs either. */
export const addressBeside = ({ name }) =>
  encodeURIComponent(name).replace(/[()']/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
