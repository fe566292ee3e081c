// What the page and a worker say to each other. Everything here survives `postMessage`.

import { classNameOf } from '../base/class-name.js';
import type { PictureErrorCode } from '../base/picture-error.js';
import type { Area, Band, Pixels, Size } from '../base/pixels.js';
import type { Chain } from '../engine/plan/chains.js';
import type { FunctionCall, Step } from '../engine/step.js';

/** A file's content. Plain bytes are quicker, as a browser keeps a Blob in another process. */
export type FileBytes = Blob | Uint8Array<ArrayBuffer>;

/** What a worker can make pixels of: a file, or something already decoded. */
export type ImageContent = FileBytes | ImageBitmap | VideoFrame | Pixels;

export function isFileBytes(content: unknown): content is FileBytes {
  return content instanceof Blob || content instanceof Uint8Array;
}

/** Some browsers have no such class. */
export function isVideoFrame(content: unknown): content is VideoFrame {
  return classNameOf(content) === 'VideoFrame';
}

/** Whether it holds memory that has to be freed by closing it. */
export function isClosable(content: unknown): content is ImageBitmap | VideoFrame {
  return content instanceof ImageBitmap || isVideoFrame(content);
}

/** A JPEG's size when it stands upright, and its EXIF orientation from 1 to 8. */
export interface JpegLayout extends Size {
  readonly orientation: number;
}

/** What a file's header says. */
export interface FileFormat {
  /** The media type, where the file looks like an image. */
  type: string | undefined;
  jpeg?: JpegLayout;
}

/** How a result becomes a file. */
export interface FileOutput {
  type: string;
  quality: number;
  /** Whether it is an error where the browser cannot write that type, and would give a PNG. */
  needsType?: boolean;
  /** The size that the result is reduced to. */
  size?: Size;
  maxBytes?: number | undefined;
  /** CSS colours to put under the picture, from the top down. */
  background?: string[];
}

/** What a task hands back. With nothing asked for, it only decodes. */
export interface Output {
  /** The pixels: all of them, or an area that lies inside the result. */
  pixels?: true | Area;
  /** A copy of the pixels at this smaller size. */
  reduced?: Size;
  bitmap?: true;
  file?: FileOutput;
  /** The id of a canvas of the page that the worker paints. */
  canvas?: number;
  /** Whether the worker answers without waiting until its painting shows on the page. */
  answersAtOnce?: boolean;
  /** How the file moves, if it does. */
  animation?: true;
}

/** One picture or colour table that a task reads. */
export interface TaskInput {
  /** The id under which a worker keeps what it has decoded. */
  image: number;
  /** Content costs a copy. A file, a `VideoFrame` or a few megapixels come with a worker's first task on it, and all else after the reply `missing`. */
  content?: ImageContent;
  /** Set if the content is a picture's file. */
  format?: FileFormat;
  /** Whether the content is the file of a colour table. */
  isTable?: boolean;
  /** Decoding the file takes much memory. */
  isLargeFile?: boolean;
  /** The size to scale it to, if that is not its own. A task that only decodes prepares for this size. */
  size?: Size;
  /** The frame of an animation. */
  frame?: number;
}

/** Read the inputs, run the steps on the first of them, and hand the result back. */
export interface WorkerTask {
  /** The picture, then any further inputs, which the steps name by index: masks and colour tables. */
  inputs: TaskInput[];
  steps: Step[];
  output: Output;
  /** Whether the worker replies `decoded` as soon as it has decoded the picture, and then goes on. */
  reportsDecoding?: boolean;
  /** Set for a task that only waits, and has no inputs. */
  waitMs?: number;
}

export interface Animation {
  frames: number;
  /** How often it plays after the first time. */
  repetitions: number;
  /** How long the first frame stays, in ms. */
  delay: number;
}

export interface Result extends Size {
  data?: Uint8ClampedArray<ArrayBuffer>;
  reduced?: Uint8ClampedArray<ArrayBuffer>;
  bitmap?: ImageBitmap;
  file?: Blob;
  animation?: Animation;
  /** The decoder may have failed without saying so. */
  mayHaveFailed?: boolean;
  /** How long this frame stays, in ms. */
  delay?: number;
  /** How long the worker went on after its reply `decoded`, in ms. */
  msAfterDecoding?: number;
}

/** Asks a helper for `length` bytes of a chain's result, from the target's top row. */
export interface BandRequest {
  chain: Chain;
  source: Band;
  target: Omit<Band, 'data'>;
  length: number;
}

/**
 * What a job's worker and its helper with that index say to each other. The page passes it on, because a buffer
 * moves between a worker and the page for nothing, while Chromium copies whatever passes a `MessagePort`.
 */
export type BandMessage =
  | { type: 'band'; id: number; helper: number; request: BandRequest }
  /** The bytes, or an error's text. */
  | { type: 'band-done'; id: number; helper: number; outcome: Uint8ClampedArray<ArrayBuffer> | string };

export function transferListOf(message: BandMessage): Transferable[] {
  if (message.type === 'band') return [message.request.source.data.buffer];
  return typeof message.outcome === 'string' ? [] : [message.outcome.buffer];
}

export type Request =
  | { type: 'start'; wasm: Uint8Array<ArrayBuffer>; lock?: string }
  | { type: 'run'; id: number; task: WorkerTask; helpers: number; canvas?: OffscreenCanvas }
  /** Be ready to compute bands for another worker's job, until it is cancelled. */
  | { type: 'help'; id: number }
  | BandMessage
  /** What the page's function has made, in answer to `call`. */
  | { type: 'called'; id: number; pixels: Pixels }
  | { type: 'cancel'; id: number }
  /** Forget an image or a canvas. A canvas is emptied, unless it `staysOnShow`. */
  | { type: 'drop'; id: number; staysOnShow?: boolean }
  /** The page has finished with a result's buffer, and the worker may use it again. */
  | { type: 'recycle'; data: Uint8ClampedArray<ArrayBuffer> };

export type Reply =
  | { type: 'ready'; build: string; simd: boolean; locked: boolean }
  | { type: 'progress'; id: number; loaded: number; total: number }
  | BandMessage
  /** What a task that only decodes would give. The job goes on. */
  | { type: 'decoded'; id: number; result: Result }
  /** The job waits until the page has called its function with these pixels. */
  | { type: 'call'; id: number; call: FunctionCall; pixels: Pixels }
  | { type: 'done'; id: number; result: Result }
  /** The worker does not have the input with this index. */
  | { type: 'missing'; id: number; input: number }
  | { type: 'failed'; id: number; code: PictureErrorCode; message: string; cause: string | undefined };

/** A reply about one job. */
export type JobReply = Exclude<Reply, { type: 'ready' }>;

export type Post<Message> = (message: Message, transfer?: Transferable[]) => void;

/** The items that are defined, for the transfer list of a message. */
export function defined<Item>(...items: (Item | undefined)[]): Item[] {
  return items.filter((item) => item !== undefined);
}
