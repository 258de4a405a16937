import { boundModule } from '#kernels';
import type { Arena } from '../support/arena.ts';

/** What `assembly/index.ts` exports, and describes. */
export interface BoundRoutines {
  place(edges: number, edgeBytes: number, scratch: number, vertexBytes: number): void;
  softPaths(box: number, temperature: number, momentum: number): number;
  spreadFlow(box: number, step: number, floor: number): void;
  tally(box: number): void;
  moveThresholds(): void;
  total(box: number): void;
  invertTotals(): void;
  shortestPath(box: number): number;
  cheapestPath(box: number): number;
  restart(box: number): void;
}

export function boundRoutines(arena: Arena): BoundRoutines {
  return arena.instantiate(boundModule());
}
