import type { Job } from '../../shared/job-schema.ts';
import type { Changes } from './record.ts';

export type Sample = Job['history'][number];

const MOST_SAMPLES = 200;

export function gapOf(length: number, lowerBound: number): number | undefined {
  if (length <= lowerBound) return 0;
  return lowerBound > 0 ? Number((length / lowerBound - 1).toPrecision(12)) : undefined;
}

/** The figures of a solve, with the sample added to its history. */
export function withSample({ history }: Pick<Job, 'history'>, sample: Sample): Changes {
  const kept = history.length < MOST_SAMPLES ? history : history.filter((_, at) => at % 2 === 0);
  return { ...sample, gap: gapOf(sample.length, sample.lowerBound), history: [...kept, sample] };
}

/** A round that runs again passes through figures that were already bettered, and those are not shown. */
export function bestOf(known: Partial<Sample>, { fraction, length, lowerBound }: Sample): Sample {
  return {
    fraction: Math.max(fraction, known.fraction ?? 0),
    length: Math.min(length, known.length ?? Infinity),
    lowerBound: Math.max(lowerBound, known.lowerBound ?? 0),
  };
}
