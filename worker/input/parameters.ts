import { FLAG, NUMBER, PAIRS, ROOT, SIGNS, TEXT, WEIGHTS } from '../../shared/formats/option-text.ts';

/** The parameters that stand for fields of a request to verify or store. */
export const NETWORK_PARAMETERS = { root: NUMBER, pairs: PAIRS, direction: SIGNS, weights: WEIGHTS, title: TEXT };

/** The parameters of a request to solve. The last four are for the reader, and have no field. */
export const SOLVE_PARAMETERS = {
  algorithm: TEXT,
  ...NETWORK_PARAMETERS,
  root: ROOT,
  timeLimitMs: NUMBER,
  seed: NUMBER,
  epsilon: NUMBER,
  patching: TEXT,
  axis: NUMBER,
  polish: FLAG,
  save: FLAG,
  format: TEXT,
  columns: TEXT,
  instance: NUMBER,
  decimal: TEXT,
};
