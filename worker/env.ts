import type { Context } from 'hono';
import type { Job } from './job.ts';

/** The bindings and variables of wrangler.toml. */
export interface Bindings {
  ASSETS: Fetcher;
  SOLUTIONS: R2Bucket;
  RELEASE: WorkerVersionMetadata;
  READ_RATE: RateLimit;
  COMPUTE_RATE: RateLimit;
  SAVE_RATE: RateLimit;
  RATE_LIMITS: string;
  LIMITS?: unknown;
}

export interface AppEnv {
  Bindings: Bindings;
  Variables: { job: Job };
}

export type AppContext = Context<AppEnv>;
