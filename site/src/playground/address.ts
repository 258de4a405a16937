import type { Solution } from '../../../shared/schema.ts';
import { requestOf } from '../../../shared/solution.ts';
import { find } from '../dom.ts';
import { latestOnly } from '../solver/latest-only.ts';
import { firstTerminals } from './examples.ts';
import { messageOf, setText } from './messages.ts';
import { service } from './service.ts';
import { type State, stateOf } from './state.ts';
import type { Store } from './store.ts';
import { decodeSetup, encodeSetup, holdsSetup } from './url-state.ts';

/** Browsers refuse addresses of about twice this length. */
const LONGEST_FRAGMENT = 1_000_000;
/** Safari allows a page a hundred changes of address in ten seconds. */
const MS_BETWEEN_WRITES = 120;

function notify(message: string): void {
  setText(find('#link-error'), message);
}

/** What the address asks for: a setup, a saved solution, or nothing. A fault is shown, and the first example opens. */
export async function readAddress(): Promise<{ state: State; solution?: Solution }> {
  const fragment = location.hash.slice(1);
  const id = new URLSearchParams(location.search).get('solution');
  const opening = (request: State['request']): State =>
    stateOf({ request, dimension: request.terminals[0].length, compare: [], where: 'browser' });
  try {
    if (holdsSetup(fragment)) return { state: stateOf(await decodeSetup(fragment)) };
    if (id) {
      const solution = await service().load(id);
      return { state: opening(requestOf(solution)), solution };
    }
  } catch (error) {
    notify(`${messageOf(error)} An example is shown instead.`);
  }
  return { state: opening({ terminals: firstTerminals() }) };
}

/** Keeps the address in step with the state from the first change on, and follows a link pasted over it. */
export function connectAddress(store: Store): void {
  const write = latestOnly(async (state: State, isStale) => {
    const fragment = await encodeSetup(state);
    if (isStale()) return;
    const fits = fragment.length <= LONGEST_FRAGMENT;
    history.replaceState(null, '', location.pathname + (fits ? `#${fragment}` : ''));
    notify(fits ? '' : 'These terminals are too many to keep in the address. Download the solution to keep them.');
    await new Promise((resolve) => setTimeout(resolve, MS_BETWEEN_WRITES));
  });
  let written = store.state;
  store.watch((state) => {
    if (state !== written) write(state);
    written = state;
  });
  addEventListener('hashchange', async ({ oldURL }) => {
    const fragment = location.hash.slice(1);
    // The skip link must not cost the address its setup.
    if (!holdsSetup(fragment)) return history.replaceState(null, '', oldURL);
    try {
      store.set(stateOf(await decodeSetup(fragment)));
    } catch (error) {
      notify(messageOf(error));
    }
  });
}
