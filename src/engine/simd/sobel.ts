// Float64 on wide rows. A gradient is at most 4 × 65025, so its square is far from overflow, and the
// square root is rounded correctly.

import { addProduct } from './lanes';

export function sobel(to: usize, above: usize, middle: usize, below: usize, length: usize): void {
  const two = f64x2.splat(2);
  for (let offset: usize = 0; offset < 32 * length; offset += 16) {
    const top = above + offset, centre = middle + offset, bottom = below + offset;
    const falling = f64x2.sub(v128.load(bottom, 64), v128.load(top));
    const rising = f64x2.sub(v128.load(top, 64), v128.load(bottom));
    const across = addProduct(f64x2.add(falling, rising), two, f64x2.sub(v128.load(centre, 64), v128.load(centre)));
    const down = addProduct(f64x2.sub(falling, rising), two, f64x2.sub(v128.load(bottom, 32), v128.load(top, 32)));
    v128.store(to + offset, f64x2.sqrt(addProduct(f64x2.mul(across, across), down, down)));
  }
}
