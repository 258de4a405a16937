import { inspect } from '../../shared/geometry/verify/index.ts';
import type { AppContext } from '../env.ts';
import { countRequest } from '../http/rate-limit.ts';
import { readNetwork } from '../input/network.ts';

export async function postVerify(c: AppContext): Promise<Response> {
  const { job } = c.var;
  await countRequest(c, 'COMPUTE_RATE');
  const [request, instance] = await readNetwork(c);
  return c.json((await job.run(inspect(request, instance, job.meter('Verifying this network')))).verdict);
}
