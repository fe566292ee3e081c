import type { Pacer } from '../../base/pacer.js';
import type { Size } from '../../base/pixels.js';
import type { Animation } from '../messages.js';

/** What a file says of its animation. The delay is the one that it asks for. */
export interface Track extends Animation, Size {}

export interface CursorFrame {
  image: VideoFrame | ImageData;
  /** How long it asks to stay, in ms. */
  delay: number;
}

/** Moves through an animation and holds only its present frame. */
export interface FrameCursor {
  /** The index of the present frame, or −1. */
  readonly position: number;
  track(): Promise<Track>;
  /** The frame with this index. It is good until the next move. Moving back starts again from the first. */
  moveTo(index: number, pace?: Pacer): Promise<CursorFrame>;
  close(): void;
}
