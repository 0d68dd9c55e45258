// @ts-check
/** @import { Entry } from '../../api/answers.js' */
import { titleOf } from '../../data/series.js';
import { remark, table } from '../../ui/dom.js';
import { listed, perMwh, signed } from '../../ui/numbers.js';
import { sparkline } from '../../ui/sparkline.js';
import { capitalised } from '../../ui/words.js';
import { axisOf } from '../entry.js';

/** Per MWh: anything less is written as zero. */
const SMALLEST = 0.05;

/** How the weather, each neighbour and each custom series moved the forecast. @param {Entry} entry */
export function effectsTable(entry) {
  const { model, market, currency } = entry;
  const { names } = axisOf(entry);
  const reach = Math.max(1, ...model.effects.flatMap(({ priceChange }) => priceChange.map(Math.abs)));
  const felt = model.effects.filter(({ priceChange }) => priceChange.some((change) => Math.abs(change) >= SMALLEST));
  const idle = model.effects.filter((effect) => !felt.includes(effect)).map(({ source }) => titleOf(source));
  const lacking = model.inputs
    .filter((input) => input.market !== market && /missing|suspect/.test(input.status))
    .map((input) => `${input.market} ${titleOf(input.series).toLowerCase()} (${input.status})`);

  /** @param {number[]} changes @param {(...values: number[]) => number} extreme */
  function peak(changes, extreme) {
    const change = extreme(0, ...changes);
    return Math.abs(change) < SMALLEST ? '–' : `${signed(change)} at ${names[changes.indexOf(change)]}`;
  }

  const unit = perMwh(currency);
  return [
    felt.length > 0 && remark('What each source adds to the price, against its recent average:'),
    felt.length > 0 &&
      table('What each source adds', felt, [
        {
          title: 'Source',
          words: true,
          cell: ({ source }) => capitalised(titleOf(source)),
        },
        {
          title: 'Through the day',
          words: true,
          cell: ({ source, priceChange }) =>
            sparkline(
              `What ${source} adds in each slot`,
              { own: priceChange, before: priceChange.map(() => 0) },
              null,
              [-reach, reach],
            ),
        },
        { title: 'Most down', unit, words: true, cell: ({ priceChange }) => peak(priceChange, Math.min) },
        { title: 'Most up', unit, words: true, cell: ({ priceChange }) => peak(priceChange, Math.max) },
      ]),
    idle.length > 0 && remark(`The forecast gains nothing from ${listed(idle)} on this day.`),
    lacking.length > 0 && remark(`Forecast without ${listed(lacking)}.`),
  ];
}
