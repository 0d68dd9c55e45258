// @ts-check
/** @import { Day, Market } from '../api/answers.js' */
/** @import { Field } from '../ui/field.js' */
/** @import { Pasted, PastedColumn } from './pasted.js' */
import { longDate, slotNamesOf } from '../ui/times.js';
import { checkLabels } from './pastedLabels.js';
import { isFuel, titleOf } from './series.js';

/** @typedef {PastedColumn & { series: string }} SeriesColumn */
/** @typedef {{ names: string[], columns: SeriesColumn[] }} Understood `names` are those of the rows' slots. */

/**
 * Gives each pasted column its series and each row its slot, or says why it cannot.
 * @param {Pasted} pasted
 * @param {Field} chosen The series that the user chose, if any.
 * @param {Day} day
 * @param {Market} market
 * @returns {Understood}
 */
export function understand(pasted, chosen, day, market) {
  const columns = pasted.columns.length === 1 ? [single(pasted.columns[0], chosen)] : several(pasted.columns);
  const count = columns[0].values.length;
  columns.forEach((column) => check(column, count > day.hours * 2));
  if (count === 1 && columns.every(({ series }) => isFuel(series))) return { names: ['All day'], columns };

  const { date, hours } = day;
  if (count !== hours && count !== hours * 4) {
    throw new Error(
      `${longDate(date)} has ${hours} hours, so it needs ${hours} or ${hours * 4} values. You pasted ${count}.`,
    );
  }

  const names = slotNamesOf(day, market.timeZone, count);
  pasted.labels.forEach((cells) => checkLabels(cells, names, day, market.timeZone));
  return { names, columns };
}

/** @param {PastedColumn} column @param {Field} chosen @returns {SeriesColumn} */
function single(column, chosen) {
  const series = column.series ?? chosen.value;
  if (!series) throw chosen.refusal('must be chosen, since no heading names it.');
  if (chosen.value && chosen.value !== series)
    throw chosen.refusal(`does not agree with the heading “${column.heading}”.`);
  return { ...column, series };
}

/** @param {PastedColumn[]} columns @returns {SeriesColumn[]} */
const several = (columns) =>
  columns.map((column, place) => {
    const { series } = column;
    if (!series) throw new Error(`Column ${place + 1} of the numbers needs a heading such as load, wind or solar.`);
    if (series === 'price') throw new Error('Paste the auction’s prices apart from the forecasts.');
    if (columns.some((other) => other !== column && other.series === series))
      throw new Error(`Two columns are headed ${series}.`);
    return { ...column, series };
  });

/** @param {SeriesColumn} column @param {boolean} inQuarters */
function check({ series, heading, values }, inQuarters) {
  if (series === 'price') {
    if (values.includes(null)) throw new Error('A price is blank. The auction’s result needs every one.');
  } else if (isFuel(series)) {
    const prices = new Set(values.filter((value) => value !== null));
    if (prices.size !== 1) throw new Error(`${titleOf(series)} takes one price for the whole day.`);
  } else if (inQuarters && /MWh/i.test(heading)) {
    throw new Error(
      `“${heading}” is energy, and a quarter-hour’s MWh are not its MW. ` +
        'Paste MW, or upload the file, which converts units.',
    );
  }
}
