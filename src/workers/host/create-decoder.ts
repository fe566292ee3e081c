/** Firefox reports these promises as unhandled when a decoder is closed early, and that would end the worker. */
export function createDecoder(init: ImageDecoderInit): ImageDecoder {
  const decoder = new ImageDecoder(init);
  for (const promise of [decoder.completed, decoder.tracks.ready]) promise.catch(() => {});
  return decoder;
}
