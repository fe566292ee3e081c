import { attempt } from '../../base/failure.js';
import { type Pixels, sameSize, type Size } from '../../base/pixels.js';
import { hasKnownPlanes } from '../../workers/host/copy-planes.js';
import { checkReadBack } from '../../workers/read-back.js';
import { type Context, createSurface } from '../../workers/surface.js';
import { checkPixels } from '../limits.js';
import { StoredImage } from '../store/stored-image.js';
import { standAlike } from './frame-check.js';
import { corsError, subjectOf } from './video-errors.js';

type Drawable = HTMLVideoElement | VideoFrame;

/** The size at which it is shown: upright, and with square pixels. */
export function shownSize(video: Drawable): Size {
  return 'videoWidth' in video
    ? { width: video.videoWidth, height: video.videoHeight }
    : { width: video.displayWidth, height: video.displayHeight };
}

/** While a clip's frames are not known to stand upright, every so many are checked. */
const FRAMES_PER_CHECK = 15;

/** Only a file keeps one orientation. A still frame is drawn, so that it has the browser's own colours. */
function isPlayingFile(video: Drawable): video is HTMLVideoElement {
  return 'paused' in video && !video.paused && !video.srcObject;
}

/** Where there is no frame, drawing does nothing, as it does for a transparent one. Only a `VideoFrame` tells them apart. */
function lacksFrame(video: Drawable): boolean {
  return typeof VideoFrame !== 'undefined' && attempt(() => new VideoFrame(video).close()) !== undefined;
}

/** Takes the frame that a video shows at the moment. */
export class FrameTaker {
  /** Whether the last frame was drawn, and came out wholly transparent. */
  wasBlank = false;
  /** Kept from frame to frame, since Safari counts a canvas against its memory limit until it is collected. */
  #surface: Context | undefined;
  /** The address of the clip whose `VideoFrame`s have been seen to stand as it does. */
  #uprightClip: string | undefined;
  #uncheckedFrames = 0;

  /** Nothing where there is no frame, as Chromium may find just after it has reported one. The caller must release the image. */
  take(video: Drawable): StoredImage | undefined {
    const size = shownSize(video);
    const subject = 'videoWidth' in video ? subjectOf(video) : 'The VideoFrame';
    this.wasBlank = false;
    if (!size.width) return undefined;
    checkPixels(size, subject);
    try {
      const content = this.#asVideoFrame(video, size) ?? this.#read(video, size);
      return this.wasBlank && lacksFrame(video) ? undefined : new StoredImage(content, size);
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

  /**
   * A `VideoFrame` costs the page nothing. But where it has no `rotation`, as in Firefox and WebKit, it has lost the
   * video's, and may have lost the shape of its pixels too. There it is taken only for a clip that has passed a check.
   */
  #asVideoFrame(video: Drawable, size: Size): VideoFrame | undefined {
    if (typeof VideoFrame === 'undefined') return undefined;
    const hasRotation = 'rotation' in VideoFrame.prototype;
    if (!hasRotation && !isPlayingFile(video)) return undefined;
    const frame = new VideoFrame(video);
    const isUsable = (): boolean =>
      sameSize(shownSize(frame), size) &&
      (hasRotation || (hasKnownPlanes(frame) && this.#isUpright(frame, video as HTMLVideoElement, size)));
    if (attempt(isUsable) === true) return frame;
    frame.close();
    return undefined;
  }

  #isUpright(frame: VideoFrame, video: HTMLVideoElement, size: Size): boolean {
    if (this.#uprightClip === video.currentSrc) return true;
    if (++this.#uncheckedFrames % FRAMES_PER_CHECK) return false;
    if (!standAlike(this.#read(video, size), this.#read(frame, size))) return false;
    this.#uprightClip = video.currentSrc;
    return true;
  }

  /** Firefox and WebKit get pixels to a worker sooner than a bitmap. */
  #read(video: Drawable, { width, height }: Size): Pixels {
    checkReadBack();
    if (this.#surface && !sameSize(this.#surface.canvas, { width, height })) this.rest();
    const surface = (this.#surface ??= createSurface({ width, height }));
    surface.clearRect(0, 0, width, height);
    surface.drawImage(video, 0, 0, width, height);
    const { data } = surface.getImageData(0, 0, width, height);
    this.wasBlank = !new Int32Array(data.buffer).some(Boolean);
    return { data, width, height };
  }
}
