// @ts-check
/** @import { Day, Market } from '../api/answers.js' */
import { isWeather, outputsOf } from '../data/series.js';
import { link } from '../shell/route.js';
import { remark } from '../ui/dom.js';
import { vacancy } from '../ui/notices.js';
import { listed } from '../ui/numbers.js';
import { longDate } from '../ui/times.js';

/** @param {Market} market */
export const emptyMarket = (market) =>
  vacancy(
    `${market.id} has no data yet`,
    remark('A forecast needs some months of past prices, with forecasts of load, wind and solar or of the weather.'),
    link('Load its history', 'data', {}, { class: 'button primary' }),
  );

/** Stands in for a forecast while the day has neither load, wind and solar nor weather. @param {Day} day */
export function awaitedInputs(day) {
  const outputs = outputsOf(day);
  return (
    outputs.length > 0 &&
    [...outputs, ...day.inputs.filter(({ name }) => isWeather(name))].every(({ status }) => status === 'missing') &&
    vacancy(
      `No forecasts yet for ${longDate(day.date)}`,
      remark(`Waiting for ${listed(outputs.map(({ name }) => name))}. This page updates by itself when they arrive.`),
      link('Paste, upload or sync them', 'data', { date: day.date }, { class: 'button primary' }),
    )
  );
}
