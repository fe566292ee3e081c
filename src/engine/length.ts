/** `pixels` plus `fraction` of the source's width or height. */
export interface Length {
  pixels: number;
  fraction: number;
}
