// Counts the search's work, in the meter's units.
let work: i32 = 0;

export function charge(amount: i32): void {
  work += amount;
}

/** The work since the last call. */
export function takeWork(): f64 {
  const taken = work;
  work = 0;
  return f64(u32(taken));
}
