// Engines may round Math.exp, Math.log and Math.cos differently. These use only arithmetic, which they all round alike.

/** e^x, to about ten digits for |x| up to 20. */
export function exp(x: number): number {
  const small = x / 1024;
  let power = 1 + small * (1 + (small / 2) * (1 + (small / 3) * (1 + (small / 4) * (1 + small / 5))));
  for (let squaring = 0; squaring < 10; squaring++) power *= power;
  return power;
}

/** The natural logarithm of a positive finite number, to about eight digits. */
export function log(x: number): number {
  let rest = x;
  let doublings = 0;
  for (; rest > Math.SQRT2; doublings++) rest /= 2;
  for (; rest < Math.SQRT1_2; doublings--) rest *= 2;
  const ratio = (rest - 1) / (rest + 1);
  const square = ratio * ratio;
  return doublings * Math.LN2 + 2 * ratio * (1 + square * (1 / 3 + square * (1 / 5 + square / 7)));
}

/** The cosine, to about fifteen decimals for |x| up to π/2. */
export function cosine(x: number): number {
  let sum = 1;
  for (let power = 22; power > 0; power -= 2) sum = 1 - (sum * x * x) / (power * (power - 1));
  return sum;
}

/** Math.hypot may differ between engines in the last bit. */
export function norm(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}
