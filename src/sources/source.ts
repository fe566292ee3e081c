import type { Size } from '../base/pixels.js';
import type { Step } from '../engine/step.js';
import type { ImageContent, Output, TaskInput } from '../workers/messages.js';
import type { JobResult, WorkOptions } from '../workers/pool/job.js';
import type { WorkerCanvas } from '../workers/pool/worker-canvas.js';
import type { PictureProgressDetail } from './events.js';

/** How a caller stops, ranks and follows the opening or the rendering of a source. */
export interface CallOptions extends Omit<WorkOptions, 'onProgress'> {
  onProgress?: (detail: PictureProgressDetail) => void;
}

/** A size to scale to. A side that is left out follows the picture's proportions. */
export interface Scale {
  width?: number | null;
  height?: number | null;
}

/** How one user wants a picture. */
export interface UseOptions extends Scale {
  /** Whether a picture that can move does so. Otherwise it is a still. */
  plays?: boolean;
  /** What the source reports as its address. */
  address?: string;
}

export type ColorScheme = 'light' | 'dark';

/** Where a picture is shown. Only an SVG depends on it. */
export interface Display {
  /** The scheme that its `prefers-color-scheme` follows, where the browser lets an `<img>` choose it. */
  colorScheme?: ColorScheme;
  /** The pixels of the render to a CSS pixel, by default 1. An SVG without a size, and any media query, counts the latter. */
  pixelRatio?: number;
}

/** A picture or a colour table, held for one render. */
export interface RenderInput {
  input: TaskInput;
  /** Estimated ms to decode it, where that is done for each render. */
  cost?: number;
  /** Makes a copy of the content, for a worker that lacks it. */
  provide: (signal: AbortSignal) => Promise<ImageContent>;
  /** Frees the content. Until then, it stays alive. */
  release: () => void;
}

export interface RenderRequest extends CallOptions, Display {
  steps?: Step[];
  /** Gives the masks and tables that the steps name by index. `InputStore` sets it. */
  takeInputs?: () => RenderInput[];
  /** The size that the picture is scaled to before the steps. The default is the source's. */
  size?: Size;
  output: Omit<Output, 'canvas' | 'animation'>;
  /** A canvas for the worker to paint the result on. */
  canvas?: WorkerCanvas;
  /** Whether the result is to be shown. Only then does a video move on to its newest frame. */
  isForScreen?: boolean;
  /** Whether it renders a frame of a video. `VideoSource` sets it. */
  isFrame?: boolean;
}

/** A guess of a source's first render. With an `output`, the job that decodes the file also does that render. */
export interface FirstRender extends Partial<Pick<RenderRequest, 'steps' | 'output'>> {
  /** A JPEG need not be decoded any larger than this. */
  size: Size;
}

export interface Rendered extends JobResult {
  /** How long rendering took, in ms. */
  duration: number;
}

/**
 * An open picture, as one user has it. It gives frames, of which a still has one. Whoever opens or
 * shares a source must close it.
 */
export interface Source {
  readonly size: Size;
  /** The absolute address that it came from, or ''. */
  readonly address: string;
  /** What brings further frames in `play`: the file's own timing, or a video. A still has none. */
  readonly motion: 'animation' | 'video' | undefined;
  /** Whether it is an SVG, which is drawn anew for each size, and so is sharp at any. */
  readonly isVector: boolean;
  /** Whether it is a JPEG file, which is quicker to decode at a half, a quarter or an eighth of its size. */
  readonly isJpeg: boolean;

  /**
   * Runs steps on the present frame, in a worker. It rejects only with a `PictureError`, and at once
   * when the signal is aborted. Closing the source does not disturb a render that has begun.
   */
  render(request: RenderRequest): Promise<Rendered>;

  /** The picture as a still at a size, to be a further input of another source's render. */
  takeInput(size: Size, display: Display): RenderInput;

  /**
   * Moves on from frame to frame until the signal is aborted, and calls `onFrame` whenever another
   * is the present one. It waits for each frame to be rendered, so no backlog can build. `view` is the window that shows it.
   */
  play(onFrame: () => void, signal: AbortSignal, view: Window): void;

  /** Outside `play`, has the next render for the screen take the frame that a video has come to. Returns whether it will. */
  lookForFrame(): boolean;

  /** The same picture for another user, without loading it again. A video gives its present frame. */
  share(options?: UseOptions): Source;

  /** Frees what workers hold for it, and all that the garbage collector would not. It stays usable. */
  rest(): void;

  close(): void;
}

/** The same options in the pool's terms, with progress labelled by its phase. */
export function toWorkOptions(options: CallOptions, phase: PictureProgressDetail['phase']): WorkOptions {
  const { signal, priority, onProgress } = options;
  return { signal, priority, onProgress: (loaded, total) => onProgress?.({ phase, loaded, total }) };
}
