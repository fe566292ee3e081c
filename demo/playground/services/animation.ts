/** Whether a picture has more than one frame. Without `ImageDecoder`, the element plays only GIFs, so any GIF counts. */
export async function isAnimated(file: File): Promise<boolean> {
  if (typeof ImageDecoder === 'undefined') return file.type === 'image/gif';
  if (!/^image\/(?:gif|a?png|webp|avif)$/.test(file.type)) return false;
  let decoder: ImageDecoder | undefined;
  try {
    const type = file.type.replace('apng', 'png');
    decoder = new ImageDecoder({ type, data: await file.arrayBuffer(), preferAnimation: true });
    await decoder.tracks.ready;
    return (decoder.tracks.selectedTrack?.frameCount ?? 1) > 1;
  } catch {
    // A file's type can be wrong. The element says so if it cannot show the file.
    return false;
  } finally {
    decoder?.close();
  }
}
