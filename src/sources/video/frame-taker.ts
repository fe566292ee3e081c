import { sameSize, type Size } from '../../base/pixels.js';
import { type Context, createSurface } from '../../workers/surface.js';
import { checkPixels } from '../limits.js';
import { StoredImage } from '../stored-image.js';
import { corsError, subjectOf } from './video-errors.js';

type Drawable = HTMLVideoElement | VideoFrame;

/** The size at which it is shown: upright, and with square pixels. */
export function shownSize(video: Drawable): Size {
  return 'videoWidth' in video
    ? { width: video.videoWidth, height: video.videoHeight }
    : { width: video.displayWidth, height: video.displayHeight };
}

/**
 * A `VideoFrame` costs the page nothing. But where it has no `rotation`, as in Firefox and WebKit, it has lost the
 * video's, and may have lost the shape of its pixels too.
 */
function asVideoFrame(video: Drawable, size: Size): VideoFrame | undefined {
  if (typeof VideoFrame === 'undefined' || !('rotation' in VideoFrame.prototype)) return undefined;
  const frame = new VideoFrame(video);
  if (sameSize(shownSize(frame), size)) return frame;
  frame.close();
  return undefined;
}

/** Takes the frame that a video shows at the moment. */
export class FrameTaker {
  /** Whether the last frame was drawn, and came out clear in the middle. */
  mayBeBlank = false;
  /** Kept from frame to frame, since Safari counts a canvas against its memory limit until it is collected. */
  #surface: Context | undefined;

  /** Nothing where there is no frame, as Chromium may find just after it has reported one. The caller must release the image. */
  take(video: Drawable): StoredImage | undefined {
    const size = shownSize(video);
    const subject = 'videoWidth' in video ? subjectOf(video) : 'The VideoFrame';
    if (!size.width) return undefined;
    checkPixels(size, subject);
    try {
      return new StoredImage(asVideoFrame(video, size) ?? this.#draw(video, size), size);
    } catch (cause) {
      const { name } = cause as Error;
      if (name === 'InvalidStateError') return undefined;
      throw name === 'SecurityError' ? corsError(subject, cause) : cause;
    }
  }

  /** Frees the canvas. It stays usable. */
  rest(): void {
    if (this.#surface) this.#surface.canvas.width = 0;
    this.#surface = undefined;
  }

  #draw(video: Drawable, size: Size): ImageBitmap {
    if (this.#surface && !sameSize(this.#surface.canvas, size)) this.rest();
    const surface = (this.#surface ??= createSurface(size));
    surface.drawImage(video, 0, 0, size.width, size.height);
    // Reading also throws for pixels of another origin.
    this.mayBeBlank = !surface.getImageData(size.width >> 1, size.height >> 1, 1, 1).data[3];
    return surface.canvas.transferToImageBitmap();
  }
}
