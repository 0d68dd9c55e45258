// @ts-check
/** @import { Backtest, Market } from '../api/answers.js' */
/** @import { Content } from '../ui/dom.js' */
import { isActive, listAll, Problem, saveAsFile, send, v1 } from '../api/client.js';
import { emptyMarket } from '../day/vacancies.js';
import { savedBatteries } from '../settings/panel.js';
import { describeSettings, strategyPhrases } from '../settings/wording.js';
import { link, param, setParams } from '../shell/route.js';
import { card, h, remark, row, syntheticBadge, table } from '../ui/dom.js';
import { Field } from '../ui/field.js';
import { jobBadge, jobProgress } from '../ui/job.js';
import { action, notice, vacancy } from '../ui/notices.js';
import { Region } from '../ui/region.js';
import { dateAndTime } from '../ui/times.js';
import { inTradersWords } from '../ui/words.js';
import { comparison } from './comparison.js';
import { runResult } from './result.js';
import { loadRun, strategyNames, titleOf } from './run.js';
import { starter } from './starter.js';

/** @param {Market} market @param {AbortSignal} lifetime @returns {Promise<Content>} */
export async function backtestsView(market, lifetime) {
  if (!market.series.length) return emptyMarket(market);
  const region = new Region(lifetime);
  const refresh = () =>
    region.show('Loading', async ({ signal }) => {
      /** @type {Backtest[]} */
      const runs = await listAll(v1`/backtests`, { query: { market: market.id }, signal });
      const id = param('run') ?? runs[0]?.id;
      if (!id)
        return vacancy(
          'No backtests yet',
          remark('A backtest takes each past day down the path of a live bid, and settles it at the auction’s prices.'),
        );
      const run = runs.find((known) => known.id === id);
      if (!run) throw new Problem('unknown-backtest', `${market.id} has no backtest ${id}.`);
      setParams({ run: id });
      return [
        run.status === 'done' ? finished(run, runs, signal) : unfinished(run, signal, refresh),
        runsCard(runs, run),
      ];
    });

  const form = starter(market, await savedBatteries(lifetime), async (backtest) => {
    if (lifetime.aborted) return;
    setParams({ run: backtest.id, against: null, strategy: null });
    await refresh();
  });
  refresh();
  return [h('h1', { class: 'unseen' }, 'Backtests'), h('div', { class: 'workspace' }, region.element, form)];
}

/** @param {Backtest} run @param {AbortSignal} signal @param {() => void} ended */
function unfinished(run, signal, ended) {
  const settings = remark(describeSettings(run.request.model, run.request.strategies[0], run.currency));
  if (!isActive(run))
    return card(
      titleOf(run),
      jobBadge(run),
      settings,
      notice(run.status === 'failed' ? 'bad' : 'warn', inTradersWords(run.problem?.detail ?? 'It was cancelled.')),
    );
  return card(
    titleOf(run),
    syntheticBadge(run),
    settings,
    jobProgress(run, 'backtest', signal, ended),
    remark('It goes on if you leave this page.'),
  );
}

/** @param {Backtest} run @param {Backtest[]} runs @param {AbortSignal} lifetime */
function finished(run, runs, lifetime) {
  const others = runs.filter((other) => other !== run && other.status === 'done');
  const strategy = new Field(
    { label: 'Charts of', options: strategyNames(run).map((name, index) => [String(index), name]) },
    param('strategy') ?? '0',
  );
  const against = new Field(
    {
      label: 'Compare with',
      options: [
        ['', 'No other run'],
        ...others.map((other) => [other.id, `${titleOf(other)} (run ${dateAndTime(other.createdAt)})`]),
      ],
    },
    param('against') ?? '',
  );
  const region = new Region(lifetime);
  const show = () =>
    region.show('Loading the results', async ({ signal }) => {
      const place = Number(strategy.value);
      if (!run.request.strategies[place])
        throw new Problem('unknown-strategy', 'This run has no such strategy. Choose one above.');
      setParams({ strategy: place ? strategy.value : null, against: against.value || null });
      const [own, other] = await Promise.all([
        loadRun(run.id, signal),
        against.value && loadRun(against.value, signal),
      ]);
      return other ? comparison(own, other, place, signal) : runResult(own, place);
    });
  [strategy, against].forEach((field) => field.input.addEventListener('change', show));
  show();

  const outcome = h('div');
  const download = action('Download CSV', outcome, async () =>
    saveAsFile(await send(v1`/backtests/${run.id}/days`, { query: { format: 'csv' } })),
  );
  const choices = h(
    'div',
    { class: 'row inline' },
    run.request.strategies.length > 1 && strategy.element,
    against.element,
    download,
  );
  return h('div', { class: 'stack' }, card(titleOf(run), row(syntheticBadge(run), choices), outcome), region.element);
}

/** @param {Backtest[]} runs @param {Backtest} shown */
const runsCard = (runs, shown) =>
  card(
    'Runs',
    null,
    table('Runs', runs, [
      {
        title: 'Run',
        words: true,
        cell: (run) => link(titleOf(run), 'backtests', { run: run.id }, { 'aria-current': run === shown && 'true' }),
      },
      {
        title: 'First strategy',
        words: true,
        cell: (run) => remark(strategyPhrases(run.request.strategies[0], run.currency).join(' · ')),
      },
      { title: 'Started', words: true, cell: (run) => dateAndTime(run.createdAt) },
      { title: 'State', words: true, cell: jobBadge },
    ]),
  );
