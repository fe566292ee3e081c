/**
 * Lists what an element has on show in each frame, as `{ seen, box }`. `seen` is `child`, `result`, `both` or `nothing`.
 * `changes()` gives the list without repeats. It uses nothing from outside, so that a driver can send it to a page.
 */
export function watchFrames(element) {
  const view = element.ownerDocument.defaultView;
  const isVisible = (node) =>
    node.getClientRects().length > 0 && node.checkVisibility({ opacityProperty: true, visibilityProperty: true });
  const frames = [];
  const look = () => {
    const image = element.querySelector('img');
    const child = image.complete && image.naturalWidth && isVisible(image);
    const canvases = Array.from(element.shadowRoot?.querySelectorAll('canvas') ?? []);
    const result = canvases.some((canvas) => canvas.width && isVisible(canvas));
    const seen = ['nothing', 'child', 'result', 'both'][Number(!!child) + 2 * Number(result)];
    const { width, height } = (seen === 'child' ? image : element).getBoundingClientRect();
    frames.push({ seen, box: `${Math.round(width)}×${Math.round(height)}` });
    if (element.isConnected) view.requestAnimationFrame(look);
  };
  view.requestAnimationFrame(look);
  const changes = () => frames.map(({ seen, box }) => `${seen} ${box}`).filter((text, at, all) => text !== all[at - 1]);
  return Object.assign(frames, { changes });
}
