/** The `lumaSum` of white. */
export const WHITE_SUM = 255 * 32768;

/** 32768 × the luma of the pixel of bytes at that address. */
export function lumaSum(u8: Uint8ClampedArray, pixel: number): number {
  return 6966 * u8[pixel] + 23436 * u8[pixel + 1] + 2366 * u8[pixel + 2];
}
