/** Why a picture could not be loaded or filtered. */
export type PictureErrorCode =
  'network' | 'cors' | 'decode' | 'invalid-effect' | 'too-large' | 'not-ready' | 'aborted' | 'environment';

/** Every failure of loading or filtering. The message names the cause and the cure. */
export class PictureError extends Error {
  override readonly name = 'PictureError';
  readonly code: PictureErrorCode;
  /** The HTTP status, where a server answered with an error. */
  readonly status: number | undefined;

  constructor(code: PictureErrorCode, message: string, options: { cause?: unknown; status?: number } = {}) {
    super(message, options);
    this.code = code;
    this.status = options.status;
  }
}
