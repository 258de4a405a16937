/**
 * A wrapper for the real Worker that breaks the real bucket for one request, as its `X-Fault` header says:
 * `down` fails everything, `put` fails writes, `put-once` fails the first, `lost-reply` writes but reports failure.
 */
export const STORAGE_FAULTS = `
import worker from './index.js';

function faulty(bucket, fault) {
  const fail = async () => { throw new Error('R2 is having a bad day.'); };
  let puts = 0;
  return {
    head: (key) => (fault === 'down' ? fail() : bucket.head(key)),
    get: (key) => (fault === 'down' ? fail() : bucket.get(key)),
    put: (...args) => {
      if (fault === 'lost-reply') return bucket.put(...args).then(fail);
      return fault === 'put-once' && puts++ > 0 ? bucket.put(...args) : fail();
    },
  };
}

export default {
  fetch(request, env, context) {
    const fault = request.headers.get('X-Fault');
    return worker.fetch(request, fault ? { ...env, SOLUTIONS: faulty(env.SOLUTIONS, fault) } : env, context);
  },
};`;

/** A deployed Worker's clock stands still while it computes. This one never moves at all. */
export const FROZEN_CLOCK = `
import worker from './index.js';

const RealDate = Date;
globalThis.Date = class extends RealDate {
  constructor(...args) { super(...(args.length > 0 ? args : [1e12])); }
  static now() { return 1e12; }
};
Object.defineProperty(globalThis, 'performance', { value: { now: () => 0, timeOrigin: 0 } });

export default worker;`;
