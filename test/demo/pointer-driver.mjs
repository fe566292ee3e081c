// How a visitor drags the playground's handles, for its tests.
import assert from 'node:assert/strict';

export const middleOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2];
export const boxOf = async (page, selector) => (await page.waitForSelector(selector)).boundingBox();
export const handle = (name) => `#grips [name=${name}]`;

/** Where a point of a box, in shares of its sides, is on the screen. */
export async function onScreen(page, selector, [across, down]) {
  const { x, y, width, height } = await boxOf(page, selector);
  return [x + across * width, y + down * height];
}

/** Drags a grip through some points, with the mouse or, on a phone, with a finger. */
export async function dragThrough(page, selector, ...points) {
  const from = middleOf(await boxOf(page, selector));
  if (page.viewport().hasTouch) {
    // Puppeteer's own touchscreen rounds to whole pixels.
    const session = await page.createCDPSession();
    const touch = (type, ...at) =>
      session.send('Input.dispatchTouchEvent', { type, touchPoints: at.map(([x, y]) => ({ x, y })) });
    await touch('touchStart', from);
    for (const point of points) await touch('touchMove', point);
    await touch('touchEnd');
  } else {
    await page.mouse.move(...from);
    await page.mouse.down();
    for (const point of points) await page.mouse.move(...point);
    await page.mouse.up();
  }
}

/** Drags a grip, and checks that it has followed. */
export async function drag(page, selector, to) {
  await dragThrough(page, selector, to);
  const [x, y] = middleOf(await boxOf(page, selector));
  assert.ok(Math.hypot(x - to[0], y - to[1]) < 1, `${selector} is at ${[x, y]}, not at ${to}`);
}

/** `picture` is the element that the handles lie on. */
export async function dragOnPicture(page, name, point, picture = '#result') {
  await page.waitForSelector(handle(name));
  await drag(page, handle(name), await onScreen(page, picture, point));
}
