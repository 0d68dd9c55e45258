// @ts-check
/** @import { InputCurve } from '../../api/answers.js' */
/** @import { Morning } from '../morning.js' */
/** @import { MorningQuestion } from '../questions.js' */
import { credits, runNotice } from '../../data/provenance.js';
import { isFuel, isWeather, titleOf } from '../../data/series.js';
import { link } from '../../shell/route.js';
import { disclosure, h } from '../../ui/dom.js';
import { notice } from '../../ui/notices.js';
import { counted, listed } from '../../ui/numbers.js';
import { capitalised, inTradersWords } from '../../ui/words.js';
import { effectsTable } from './effects.js';
import { inputTile, legend } from './tile.js';

/** @param {Morning} morning @returns {MorningQuestion} */
export function inputsQuestion(morning) {
  const { day, inputs, entry } = morning;
  const notes = day.checks.filter((check) => check.severity === 'note');
  const weather = inputs.inputs.filter(({ name }) => isWeather(name));
  const tiles = (/** @type {InputCurve[]} */ curves) =>
    h(
      'ul',
      { class: 'input-tiles' },
      curves.map((curve) => inputTile(curve, morning)),
    );
  const absent = weather.filter(({ status }) => status === 'missing').length;
  const weatherFold = disclosure(
    `Weather: ${weather.length} series${absent ? `, ${absent} missing` : ''}`,
    tiles(weather),
  );
  weatherFold.open = weather.some(({ checks }) => checks.length > 0);
  return {
    title: 'Are my inputs right?',
    ...verdict(morning),
    commands: [legend(), link('Add or correct', 'data', { date: day.date })],
    body: [
      day.runs.map(runNotice),
      notes.length > 0 &&
        notice(
          'warn',
          notes.map(({ detail }) => h('p', {}, inTradersWords(detail))),
        ),
      tiles(inputs.inputs.filter(({ name }) => !isWeather(name))),
      entry && effectsTable(entry),
      weather.length > 0 && weatherFold,
      credits(day),
    ],
  };
}

/** @param {Morning} morning @returns {Pick<MorningQuestion, 'answer' | 'tone'>} */
function verdict({ day, stops, entry }) {
  const titles = (/** @type {string[]} */ names) =>
    listed([...new Set(names)].map((name) => titleOf(name).toLowerCase()));
  if (stops.length) return { tone: 'bad', answer: `No: check ${titles(stops.map(({ series }) => series))}` };

  const lacking = day.inputs
    .filter(({ name, status }) => name !== 'price' && !isFuel(name) && /missing|partial/.test(status))
    .map(({ name }) => (isWeather(name) ? 'weather' : name));
  const isEstimated = entry?.model.inputs.some(({ market, status }) => market === day.market && status === 'estimated');
  if (lacking.length)
    return {
      tone: 'warn',
      answer: capitalised(`${titles(lacking)} missing${isEstimated ? '; using the weather' : ''}`),
    };
  const bridged = day.inputs
    .filter(({ status }) => status === 'bridged')
    .map(({ name }) => (isWeather(name) ? 'weather' : name));
  if (bridged.length) return { tone: 'warn', answer: `Gaps were filled in ${titles(bridged)}` };
  if (day.runs.some((run) => run.problem)) return { tone: 'warn', answer: 'All in, but a daily run fell short' };
  if (day.checks.length) return { tone: 'warn', answer: `All in; ${counted(day.checks.length, 'note')} to read` };
  return { tone: 'good', answer: 'All in, and nothing looks wrong' };
}
