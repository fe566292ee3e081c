// A source is what the playground filters: { kind, name, alt }, where `kind` is 'picture', 'clip' or 'camera'.
// All but the samples have a `srcObject` for the element. That of a clip or the camera is also its `video`.

/** Some systems give these files no type. */
const CLIP_NAME = /\.(mp4|m4v|mov|webm|mkv|ogv)$/i;

export const isClip = ({ type, name }) => type.startsWith('video/') || CLIP_NAME.test(name);

/** One video feeds both sides of the comparison, so it is decoded once, and they pause on the same frame. */
function withVideo(source, properties) {
  const video = Object.assign(document.createElement('video'), { muted: true, playsInline: true }, properties);
  return { ...source, srcObject: video, video };
}

export function fileSource(file) {
  const names = { name: file.name, alt: file.name.replace(/\.\w+$/, '') };
  if (!isClip(file)) return { kind: 'picture', ...names, srcObject: file };
  return withVideo({ kind: 'clip', ...names }, { loop: true, preload: 'auto', src: URL.createObjectURL(file) });
}

export const cameraSource = (stream) =>
  withVideo({ kind: 'camera', name: 'camera', alt: 'The view from your camera' }, { srcObject: stream });

/** Frees a video's decoder, which would otherwise be held until the video is collected. */
export function closeSource(source) {
  const video = source?.video;
  if (!video) return;
  URL.revokeObjectURL(video.src);
  video.removeAttribute('src');
  video.srcObject = null;
  video.load();
}
