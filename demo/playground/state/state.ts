// All that the page shows, as one value that never changes.
import { DEFAULT_SETTINGS } from '../settings/defaults.js';
import { lengthScaleOf } from '../settings/parameters.js';
import type { Point, Settings, Size } from '../settings/types.js';
import { sampleFor, type Source } from './source.js';

/** What undo brings back. */
export interface Snapshot {
  readonly settings: Settings;
  /** The index of the step that a thumbnail replaces. */
  readonly selected: number;
}

/** An entry for undo or redo. */
export interface HistoryEntry extends Snapshot {
  /** Only where the change was one of the visitor's file. Undoing any other change leaves the file alone. */
  readonly shown?: { readonly file: Source | undefined };
}

export interface View {
  readonly mode: 'divider' | 'beside';
  /** Where the divider is, in % of the stage's width. */
  readonly split: number;
  readonly isZoomed: boolean;
  /** How far the zoomed picture is moved, in CSS pixels. */
  readonly pan: Point;
}

/** How the element is getting on with the settings. */
export type Outcome = { readonly is: 'working' | 'ready' } | { readonly is: 'failed'; readonly message: string };

export type CameraState = { readonly is: 'off' | 'asking' } | { readonly is: 'on'; readonly source: Source };

/** Small pictures for the thumbnails. `cutOut` is for the effects that show only where a picture is transparent. */
export interface Stills {
  readonly detail: ImageBitmap;
  readonly cutOut: ImageBitmap;
}

export interface State extends Snapshot {
  readonly past: readonly HistoryEntry[];
  readonly future: readonly HistoryEntry[];
  /** Whether the gesture that made the last change goes on, so that the next change joins it. */
  readonly isMidGesture: boolean;

  /** The visitor's picture or clip. */
  readonly file?: Source;
  /** A file that is being checked before it takes the place of what is on show. */
  readonly opening?: Source;
  readonly camera: CameraState;
  /** The last source that has loaded. */
  readonly loaded?: { readonly source: Source; readonly size: Size };
  readonly stills?: Stills;
  readonly outcome: Outcome;
  /** The last result, and the milliseconds that it took. */
  readonly result?: Size & { readonly duration: number };

  readonly view: View;
  /** Whose handles are on the picture: the selected step's, or those of the list's mask. */
  readonly handlesOf: 'step' | 'list';
  /** Whether handles that need a picture of their own may take the stage. */
  readonly isAdjusting: boolean;

  /** Why the last file was not opened. This and `notice` last until the next change. */
  readonly fileProblem: string;
  readonly notice: string;
}

export const FIRST_STATE: State = {
  settings: DEFAULT_SETTINGS,
  selected: 0,
  past: [],
  future: [],
  isMidGesture: false,
  camera: { is: 'off' },
  outcome: { is: 'working' },
  view: { mode: 'divider', split: 35, isZoomed: false, pan: [0, 0] },
  handlesOf: 'step',
  isAdjusting: false,
  fileProblem: '',
  notice: '',
};

export const NO_MESSAGES = { fileProblem: '', notice: '' };

/** The source on show. */
export function sourceOf({ camera, file, settings }: State): Source {
  return camera.is === 'on' ? camera.source : (file ?? sampleFor(settings));
}

export const scaleOf = ({ loaded }: State): number => (loaded ? lengthScaleOf(loaded.size) : 1);
