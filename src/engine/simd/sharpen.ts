// Float64 on wide rows. The result is off by `amount` times the error of the blurred row.

export function sharpen(blurred: usize, original: usize, length: usize, amount: f64, threshold: f64): void {
  const amounts = f64x2.splat(amount);
  const thresholds = f64x2.splat(threshold);
  for (const end = blurred + 32 * length; blurred < end; blurred += 16, original += 16) {
    const value = v128.load(original);
    const difference = f64x2.sub(value, v128.load(blurred));
    const passes = f64x2.gt(f64x2.abs(difference), thresholds);
    v128.store(blurred, f64x2.add(value, v128.and(f64x2.mul(amounts, difference), passes)));
  }
}
