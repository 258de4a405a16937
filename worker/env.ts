import type { Context } from 'hono';
import type { RequestScope } from './request-scope.ts';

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
  Variables: { scope: RequestScope };
}

export type AppContext = Context<AppEnv>;
