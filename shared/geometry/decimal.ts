/** Below this, doubles are too coarse to hold a difference of printed decimals: it could even round to 0. */
export const TINY: number = 1e-305;

/** A number as whole digits and a power of ten. */
export function decimalOf(value: number): [digits: bigint, exponent: number] {
  const [mantissa, power] = value.toExponential(Math.abs(value) < TINY ? 30 : undefined).split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return [BigInt(whole + fraction), Number(power) - fraction.length];
}

/**
 * Adds multiples of numbers exactly, taking each as the decimal that it prints as. So 0.4 - 0.1 is 0.3, and a
 * short segment far from the origin keeps its length. A `TINY` number counts as its binary value.
 */
export class DecimalSum {
  private digits = 0n;
  private exponent = 0;

  /** Adds `value * times * weight`. `times` is a whole number. */
  add(value: number, times: number, weight: number = 1): this {
    if (times === 0 || value === 0) return this;
    const [digits, power] = decimalOf(value);
    const [weightDigits, weightPower] = weight === 1 ? [1n, 0] : decimalOf(weight);
    const exponent = power + weightPower;
    if (exponent < this.exponent) {
      this.digits *= 10n ** BigInt(this.exponent - exponent);
      this.exponent = exponent;
    }
    this.digits += digits * weightDigits * BigInt(times) * 10n ** BigInt(exponent - this.exponent);
    return this;
  }

  /** The double nearest to the sum. */
  toNumber(): number {
    return Number(`${this.digits}e${this.exponent}`);
  }
}

/** The double nearest to `(high - low) * weight`. */
export function decimalDifference(high: number, low: number, weight: number = 1): number {
  if (weight === 1 && Number.isSafeInteger(high) && Number.isSafeInteger(low)) return high - low;
  return new DecimalSum().add(high, 1, weight).add(low, -1, weight).toNumber();
}
