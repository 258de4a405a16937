import { SOLVE_PARAMETERS } from './parameters.ts';

const { save: _, instance: __, ...batchParameters } = SOLVE_PARAMETERS;

/** A batch solves every instance, and stores none. */
export const BATCH_PARAMETERS = batchParameters;
