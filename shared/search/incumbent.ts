import type { Instance } from '../geometry/instance.ts';
import type { Network } from '../geometry/network.ts';
import type { Meter } from '../meter.ts';
import { OPTIMALITY_TOLERANCE } from '../solution.ts';
import type { Progress } from '../solve-context.ts';

/** Far above the rounding error of a bound, and far below the tolerance. */
const NOISE = 1e-11;

/** The largest decimal of which every gap is a multiple, or 0. The optimum is a multiple of it too. */
function grainOf({ gaps }: Instance): number {
  for (let unit = 1; unit <= 1e9; unit *= 10) {
    let divisor = 0;
    const divides = (gap: number): boolean => {
      let multiple = Math.round(gap * unit);
      if (multiple > 1e11 || Math.abs(gap * unit - multiple) > 1e-14 * multiple) return false;
      while (multiple > 0) [divisor, multiple] = [multiple, divisor % multiple];
      return true;
    };
    if (gaps.every((line) => line.every(divides))) return divisor / unit;
  }
  return 0;
}

/** The best network and the best bound so far. */
export class Incumbent {
  network: Network | null = null;
  length = Infinity;
  bound = 0;
  private readonly instance: Instance;
  private readonly meter: Meter;
  private readonly grain: number;

  constructor(instance: Instance, meter: Meter) {
    this.instance = instance;
    this.meter = meter;
    this.grain = grainOf(instance);
  }

  /** Any network that is worth finding is shorter than this, so a bound that reaches it proves optimality. */
  get cutoff(): number {
    return this.length - Math.max(0.5 * OPTIMALITY_TOLERANCE * this.length, this.grain - 3 * NOISE * this.length);
  }

  get isOptimal(): boolean {
    return this.bound >= this.cutoff;
  }

  /** Returns the length of the network, which must be valid. */
  offer(network: Network): number {
    const { values, ranks } = this.instance;
    this.meter.charge(2000 + 2 * network.normalizeWork);
    network.normalize();
    // Far from the origin, float lengths are too rough to prove optimality by. Only small inputs get that far.
    const isSmall = ranks.length <= 1000;
    if (isSmall) this.meter.charge(500 * ranks.length);
    const length = isSmall ? network.exactLength(values) : network.length(values);
    if (length < this.length) [this.network, this.length] = [network, length];
    return length;
  }

  /** Takes a proven bound. */
  raise(bound: number): void {
    const rounded = this.grain > 0 ? Math.ceil((bound * (1 - NOISE)) / this.grain) * this.grain : 0;
    this.bound = Math.max(this.bound, bound, rounded);
  }

  progress(phase: string): Progress {
    const network = this.network as Network;
    return { type: 'progress', phase, length: this.length, lowerBound: this.bound, network };
  }
}
