// A pixel to a vector of float32. Each result is off by a few units in its 24th bit.

import { addProduct, alphaInAllLanes } from './lanes';

export function underlay(row: usize, shape: usize, colour: usize, length: usize): void {
  for (const end = row + 16 * length; row < end; row += 16, shape += 16) {
    const pixel = v128.load(row);
    const clearness = f32x4.mul(f32x4.sub(f32x4.splat(65025), alphaInAllLanes(pixel)), f32x4.splat(1.0 / 65025));
    v128.store(row, addProduct<f32>(pixel, v128.load(colour), f32x4.mul(v128.load32_splat(shape, 12), clearness)));
  }
}
