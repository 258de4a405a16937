/** Below this, doubles are too coarse to hold a difference of printed decimals: it could even round to 0. */
export const TINY: number = 1e-305;

/**
 * Adds multiples of numbers exactly, taking each as the decimal that it prints as. So 0.4 - 0.1 is 0.3, and a
 * short segment far from the origin keeps its length. A `TINY` number counts as its binary value.
 */
export class DecimalSum {
  private digits = 0n;
  private exponent = 0;

  add(value: number, times: number): this {
    if (times === 0 || value === 0) return this;
    const [mantissa, power] = value.toExponential(Math.abs(value) < TINY ? 30 : undefined).split('e');
    const [whole, fraction = ''] = mantissa.split('.');
    const exponent = Number(power) - fraction.length;
    if (exponent < this.exponent) {
      this.digits *= 10n ** BigInt(this.exponent - exponent);
      this.exponent = exponent;
    }
    this.digits += BigInt(whole + fraction) * BigInt(times) * 10n ** BigInt(exponent - this.exponent);
    return this;
  }

  /** The double nearest to the sum. */
  toNumber(): number {
    return Number(`${this.digits}e${this.exponent}`);
  }
}

export function decimalDifference(high: number, low: number): number {
  if (Number.isSafeInteger(high) && Number.isSafeInteger(low)) return high - low;
  return new DecimalSum().add(high, 1).add(low, -1).toNumber();
}
