import { CUT_OUT } from './assets.js';
import { EFFECTS } from './catalogue.js';
import { makeDetail } from './detail.js';

const HARBOUR = { kind: 'picture', name: 'sample.jpg', alt: 'A harbour at dusk' };
const BOAT = { kind: 'picture', name: CUT_OUT.name, alt: 'A sailing boat' };
/** The size of both. */
const SIZE = { width: 1200, height: 800 };

/** The sample that shows these settings: an outline or a shadow needs a shape. */
export const sampleFor = ({ steps }) => (steps.some(({ name }) => EFFECTS.get(name).needsAlpha) ? BOAT : HARBOUR);

/** For the thumbnails: a detail of the harbour, and the whole boat. */
export const sampleDetails = () => Promise.all([makeDetail(HARBOUR.name, SIZE), makeDetail(BOAT.name, SIZE, 1)]);
