// The entry `picture-filter/element`. It registers nothing.

export type { PictureStatus } from '../lifecycle/state.js';
export { PictureFilter, type PictureFilterEventMap } from './picture-filter.js';
