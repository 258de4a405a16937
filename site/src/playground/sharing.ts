import { find } from '../dom.ts';
import { messageOf, setText } from '../messages.ts';
import { queryOf } from '../viewer/display.ts';
import { ExportDialog } from '../viewer/export-dialog.ts';
import type { Viewer } from '../viewer/viewer.ts';
import { savePermalink } from './permalink.ts';
import type { Run } from './run.ts';
import type { Runner } from './runner.ts';
import { service } from './service.ts';

const PUBLIC = 'This link is public: anyone who has it sees the points and the network. It never expires.';
const OWN_BOUND = 'It holds this very network, with the lower bound that the service could prove for itself.';

/** Export and Share, which both act on the network in the viewer, as it is shown. */
export function connectSharing(runner: Runner, viewer: Viewer): void {
  const [share, exporter] = [find<HTMLButtonElement>('#share'), find<HTMLButtonElement>('#export')];
  const [box, note, error, linkRow] = ['#share-box', '#share-note', '#share-error', '#share-link'].map((id) =>
    find(id),
  );
  const link = find<HTMLAnchorElement>('#permalink');
  const copy = find('#copy-link');
  let shared: Run | undefined;

  const report = (texts: { note?: string; error?: string; url?: string }): void => {
    box.hidden = false;
    linkRow.hidden = !texts.url;
    setText(note, texts.note ?? '');
    setText(error, texts.error ?? '');
    setText(copy, 'Copy');
    if (texts.url) Object.assign(link, { href: texts.url, textContent: texts.url });
  };

  runner.watch(() => {
    const [run] = runner.runs;
    share.disabled = exporter.disabled = !run?.outcome;
    if (run !== shared) box.hidden = true;
  });

  share.addEventListener('click', async () => {
    const [run] = runner.runs;
    if (!run?.outcome || share.ariaBusy === 'true') return;
    [shared, share.ariaBusy] = [run, 'true'];
    report({ note: 'Saving. The service checks the network first, which can take as long as the solve did.' });
    const texts = await savePermalink(service(), run.outcome).then(
      ({ url, algorithm }) => ({
        url: url + queryOf(viewer.display),
        note: `${PUBLIC} ${algorithm === 'external' ? OWN_BOUND : ''}`,
      }),
      (failure) => ({ error: `Not saved. ${messageOf(failure)}` }),
    );
    share.ariaBusy = 'false';
    if (run === runner.runs[0]) report(texts);
  });

  find('#close-share').addEventListener('click', () => {
    box.hidden = true;
    share.focus();
  });

  copy.addEventListener('click', async () => {
    try {
      await navigator.clipboard.writeText(link.href);
      setText(copy, 'Copied');
    } catch {
      // Without HTTPS there is no clipboard; a selected link is the next best thing.
      getSelection()?.selectAllChildren(link);
    }
  });

  const dialog = new ExportDialog(viewer);
  exporter.addEventListener('click', () => {
    const network = runner.runs[0]?.outcome;
    if (network) dialog.open(network);
  });
}
