import { find } from '../dom.ts';
import { setList, setText } from '../messages.ts';
import { throttled } from '../timing.ts';
import { drawChart } from './chart.ts';
import type { Runner } from './runner.ts';
import type { Store } from './store.ts';
import { detailText, figureTexts, formatDuration, statusText } from './wording.ts';

const MS_BETWEEN_UPDATES = 50;

/** Solve, Stop, going on, and the figures of the first run. */
export function connectResultPanel(store: Store, runner: Runner): void {
  const [solve, stop] = [find<HTMLButtonElement>('#solve'), find<HTMLButtonElement>('#stop')];
  const goOn = find('#go-on');
  goOn.addEventListener('click', () => {
    runner.goOn();
    stop.focus();
  });
  const progress = find<HTMLProgressElement>('#progress');
  solve.addEventListener('click', () => runner.start(store.state, true));
  stop.addEventListener('click', () => runner.stop());

  const showDetails = throttled(() => {
    const [run] = runner.runs;
    setText(find('#detail'), run ? detailText(run) : '');
    setList(find('#solver-warnings'), run?.solution?.warnings ?? []);
    drawChart(find('#chart'), run);
    const fraction = runner.runs.find(({ busy }) => busy)?.trace.at(-1)?.fraction;
    if (fraction === undefined) progress.removeAttribute('value');
    else progress.value = fraction;
    return runner.busy ? MS_BETWEEN_UPDATES : 0;
  });

  const [result, status, error] = [find('#result'), find('#status'), find('#solve-error')];
  runner.watch(() => {
    const [run] = runner.runs;
    const blank = store.state.request.terminals.length === 0;
    const stopping = runner.runs.some((each) => each.status === 'stopping');
    setText(stop, stopping ? 'Stop now' : 'Stop');
    setText(status, blank ? 'Click in the picture to add terminals.' : run && !run.error ? statusText(run) : '');
    setText(error, run?.error ?? '');
    solve.disabled = blank;
    stop.disabled = !runner.busy;
    const longerMs = runner.busy ? undefined : run?.longerMs;
    goOn.hidden = !longerMs;
    if (longerMs) setText(goOn, `Go on for longer (${formatDuration(longerMs)})`);
    progress.hidden = !runner.busy;
    result.dataset.status = run?.status ?? 'none';
    for (const [id, text] of Object.entries(figureTexts(run))) setText(find(`#${id}`), text);
    showDetails();
  });
}
