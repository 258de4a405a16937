import type { AlgorithmName } from '../schema.ts';
import type { Algorithm } from './algorithm.ts';
import { auto } from './auto/index.ts';

export const ALGORITHMS: Partial<Record<AlgorithmName, Algorithm>> = {
  auto,
};
