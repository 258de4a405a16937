import { ProblemError } from '../../shared/problem.ts';
import type { AppContext } from '../env.ts';
import { clientKey } from './client-key.ts';

const ACTIVITIES = {
  READ_RATE: 'requests',
  COMPUTE_RATE: 'requests that solve, verify, pierce or draw',
  SAVE_RATE: 'requests that save',
};

/** Counts the request against one of its client's allowances, and throws `rate-limited` if that is used up. */
export async function countRequest(c: AppContext, allowance: keyof typeof ACTIVITIES): Promise<void> {
  if (c.env.RATE_LIMITS === 'off') return;
  const key = clientKey(c.req.header('CF-Connecting-IP') ?? '');
  // A failing counter should not take the service down with it; admission still protects the isolate.
  const { success } = await c.env[allowance].limit({ key }).catch(() => ({ success: true }));
  if (success) return;
  const detail = `This address has sent too many ${ACTIVITIES[allowance]}. Wait a minute, or run mmn locally.`;
  throw new ProblemError('rate-limited', detail);
}
