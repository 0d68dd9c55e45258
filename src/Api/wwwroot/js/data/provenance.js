// @ts-check
// Where data came from, in words.
/** @import { DailyRun, Day } from '../api/answers.js' */
import { h, remark } from '../ui/dom.js';
import { notice } from '../ui/notices.js';
import { clockTime } from '../ui/times.js';
import { capitalised, inTradersWords } from '../ui/words.js';

const SOURCES = new Map([
  ['forecasts', 'Pasted or sent'],
  ['prices', 'Pasted or sent'],
  ['import', 'Upload'],
  ['energy-charts', 'Energy-Charts'],
  ['entsoe', 'ENTSO-E'],
  ['open-meteo', 'Open-Meteo'],
  ['reversal', 'Undo'],
]);

/** @param {string} source */
export const sourceTitle = (source) => SOURCES.get(source) ?? capitalised(source);

/** The links that the weather's licence asks for. @param {Day} day */
export const credits = (day) =>
  day.credits.map(({ text, url, licence }) => remark(h('a', { href: url, rel: 'noreferrer' }, text), ` (${licence})`));

/** Tells of a morning routine or a daily sync that fell short. @param {DailyRun | null} run */
export function runNotice(run) {
  if (!run?.problem) return null;
  const name = run.kind === 'morning' ? `The morning routine of book ${run.book}` : 'The daily sync';
  const next = run.nextAttemptAt ? `tries again at ${clockTime(run.nextAttemptAt)}` : 'is trying again';
  const state = run.status === 'failed' ? 'failed' : run.status === 'done' ? 'ended with a fault' : next;
  return notice(
    run.status === 'failed' ? 'bad' : 'warn',
    h('strong', {}, `${name} ${state}. `),
    inTradersWords(run.problem.detail),
  );
}
