import type { PictureErrorCode } from '../base/picture-error.js';
import type { Pixels, Size } from '../base/pixels.js';
import type { Step } from '../engine/step.js';

/** What a worker can make pixels of: a file, or something already decoded. */
export type ImageContent = Blob | ImageBitmap | Pixels;

export interface Area extends Size {
  readonly x: number;
  readonly y: number;
}

/** What a task hands back. With nothing asked for, it only decodes. */
export interface Output {
  /** The pixels: all of them, or an area that lies inside the result. */
  pixels?: true | Area;
  bitmap?: true;
  file?: ImageEncodeOptions;
  /** The id of a canvas of the page that the worker paints. */
  screen?: number;
  /** How the file moves, if it does. */
  animation?: true;
}

/** Take an image, scale it, filter it, and hand it back. */
export interface Task {
  /** The id under which a worker keeps what it has decoded. */
  image: number;
  /** A file always comes along. Other content costs a copy, so it comes when the worker says `missing`. */
  content?: ImageContent;
  size?: Size;
  /** The page draws the content at the task's size, so it is never scaled from another. */
  isDrawn?: boolean;
  frame?: number;
  steps: Step[];
  output: Output;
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
  bitmap?: ImageBitmap;
  file?: Blob;
  animation?: Animation;
  /** The decoder may have failed without saying so. */
  isDoubtful?: boolean;
  /** How long this frame stays, in ms. */
  delay?: number;
}

export type Request =
  | { type: 'start'; wasm: Uint8Array<ArrayBuffer>; lock?: string }
  | { type: 'run'; id: number; task: Task; helpers: MessagePort[]; canvas?: OffscreenCanvas }
  | { type: 'help'; id: number; port: MessagePort }
  | { type: 'cancel'; id: number }
  /** Forget an image or a screen. */
  | { type: 'drop'; id: number }
  | { type: 'recycle'; data: Uint8ClampedArray<ArrayBuffer> };

export type Reply =
  | { type: 'ready'; build: string; simd: boolean; locked: boolean }
  | { type: 'progress'; id: number; loaded: number; total: number }
  | { type: 'done'; id: number; result: Result }
  | { type: 'missing'; id: number }
  | { type: 'failed'; id: number; code: PictureErrorCode; message: string; cause: string | undefined };

export type Post<Message> = (message: Message, transfer?: Transferable[]) => void;

/** The members of the list that exist, for the transfer list of a message. */
export function present<Item>(...items: (Item | undefined)[]): Item[] {
  return items.filter((item) => item !== undefined);
}
