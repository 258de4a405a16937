import { toPoint } from '../../geometry/instance.ts';
import { Network } from '../../geometry/network.ts';
import { PAUSE, type Task } from '../../meter.ts';
import { boxAround, type Pieces, unite } from '../construction/journal.ts';
import { depthOf, type Fan, meetRank, type Vertex } from './fan.ts';

/** A subtree that still has to be joined to the root. */
interface Stump {
  vertex: Vertex;
  /** Its place in the front, or -1 once it is merged. */
  slot: number;
  /** Its best partner among those present when it last looked. Merging never makes a meet deeper. */
  partner?: Stump;
}

/** The stumps that a sweep towards the root has reached. */
class Front {
  readonly stumps: Stump[] = [];
  /** Per slot, the depth of the meet with its partner. */
  private readonly meetDepths: Float64Array;
  /** Per slot and axis, the signed distance from the root. */
  private readonly offsets: Float64Array;
  private readonly fan: Fan;

  constructor(fan: Fan) {
    this.fan = fan;
    this.meetDepths = new Float64Array(fan.terminals.length + 1);
    this.offsets = new Float64Array(this.meetDepths.length * fan.values.length);
  }

  add(vertex: Vertex): void {
    const { values, root } = this.fan;
    const stump = { vertex, slot: this.stumps.length };
    values.forEach((line, axis) => {
      this.offsets[stump.slot * values.length + axis] = line[vertex[axis]] - line[root[axis]];
    });
    this.stumps.push(stump);
    this.findPartner(stump);
  }

  /** Removes and returns the two stumps whose meet is deepest, unless it is shallower than `least`. */
  takePair(least: number): [Vertex, Vertex] | undefined {
    const { stumps, meetDepths } = this;
    while (stumps.length > 1) {
      let best = 0;
      for (let slot = 1; slot < stumps.length; slot++) if (meetDepths[slot] > meetDepths[best]) best = slot;
      this.fan.meter.charge(30 + 1.5 * stumps.length);
      if (meetDepths[best] < least) return undefined;
      const stump = stumps[best];
      if (stump.partner && stump.partner.slot >= 0) return [this.remove(stump.partner), this.remove(stump)];
      this.findPartner(stump);
    }
    return undefined;
  }

  private findPartner(stump: Stump): void {
    const { stumps, offsets } = this;
    const dimension = this.fan.values.length;
    const own = stump.slot * dimension;
    let deepest = -Infinity;
    let best = -1;
    // Of equal partners the newest is taken, so that the stumps do not all wait for the same one.
    for (let slot = 0; slot < stumps.length; slot++) {
      let depth = 0;
      for (let axis = 0; axis < dimension; axis++) {
        const a = offsets[own + axis];
        const b = offsets[slot * dimension + axis];
        depth += (Math.abs(a) + Math.abs(b) - Math.abs(a - b)) / 2;
      }
      if (depth < deepest || slot === stump.slot) continue;
      deepest = depth;
      best = slot;
    }
    this.fan.meter.charge(100 + stumps.length * 4 * dimension);
    stump.partner = best < 0 ? undefined : stumps[best];
    this.meetDepths[stump.slot] = deepest;
  }

  private remove(stump: Stump): Vertex {
    const dimension = this.fan.values.length;
    const last = this.stumps.pop() as Stump;
    if (last !== stump) {
      this.offsets.copyWithin(stump.slot * dimension, last.slot * dimension, (last.slot + 1) * dimension);
      this.meetDepths[stump.slot] = this.meetDepths[last.slot];
      this.stumps[stump.slot] = last;
      last.slot = stump.slot;
    }
    stump.slot = -1;
    return stump.vertex;
  }
}

/**
 * Greedy merging, after Rao, Sadayappan, Hwang and Shor: replace the two points whose meet lies farthest from the
 * root by that meet. A terminal takes no part until the sweep reaches its depth, which keeps the front small.
 */
export function* greedyMerges(fan: Fan): Pieces {
  const { values, root, terminals, meter } = fan;
  const waiting = [root, ...terminals].map((vertex) => ({ vertex, depth: depthOf(fan, vertex) }));
  waiting.sort((a, b) => a.depth - b.depth);
  meter.charge(800 + 400 * waiting.length);
  const front = new Front(fan);
  while (waiting.length > 0 || front.stumps.length > 1) {
    const pair = front.takePair(waiting.at(-1)?.depth ?? -Infinity);
    if (pair) {
      const meet = values.map((_, axis) => meetRank(root[axis], pair[0][axis], pair[1][axis]));
      const network = new Network(values.length);
      for (const end of pair) network.addPath(meet, end);
      front.add(meet);
      meter.charge(2000 + 150 * values.length);
      const detail = () => ({ meet: toPoint(values, meet), ends: pair.map((end) => toPoint(values, end)) });
      if (network.size > 0) yield { type: 'piece', kind: 'merge', box: boxAround(pair), network, detail };
    } else {
      front.add((waiting.pop() as { vertex: Vertex }).vertex);
    }
    if (meter.shouldPause()) yield PAUSE;
  }
}

/** An arborescence by greedy merging: at most twice the optimum within one quadrant of the plane. Not normalized. */
export function greedyArborescence(fan: Fan): Task<Network> {
  return unite(greedyMerges(fan), fan.values.length);
}
