// @ts-check
/** @import { Entry, Side } from '../../api/answers.js' */
/** @import { Palette } from '../../ui/chart.js' */
import { axisTitle, chart } from '../../ui/chart.js';
import { percent, perMwh, plain } from '../../ui/numbers.js';
import { capitalised } from '../../ui/words.js';
import { axisOf } from '../entry.js';
import { priceTraces, SLOT_LAYOUT, withSlotLabels } from '../prices/fan.js';
import { flowsOf, runsOf, SIDES } from './flows.js';

/** The least and the most charge at each slot's end. @param {Entry} entry */
export const chargeRanges = (entry) =>
  entry.orders
    ? entry.chargeRange.map((range) => [range.lowestMwh, range.highestMwh])
    : entry.slots.map((slot) => [slot.chargeMwh, slot.chargeMwh]);

/** 1.5, or 0 to 2. @param {number[]} range */
export const chargeText = (range) => [...new Set(range.map(plain))].join(' to ');

/** The orders on the price forecast, their volumes, and the charge. @param {Entry} entry */
export function ordersChart(entry) {
  const [axis, flows, charges] = [axisOf(entry), SIDES.map((side) => flowsOf(entry, side)), chargeRanges(entry)];
  const capacity = entry.request.battery.capacityMwh ?? 1;
  const power = Math.max(...flows.flatMap(({ offered }) => offered)) || 1;
  const label = (/** @type {number} */ slot) => [
    ...flows.map(
      ({ offered, chance }, side) =>
        offered[slot] > 0 &&
        `${capitalised(SIDES[side])} up to ${plain(offered[slot])} MW; a fill is ${percent(chance[slot], 0)} likely`,
    ),
    `Charge ${chargeText(charges[slot])} MWh`,
  ];
  const description = 'The orders on the price forecast, and the charge. The table “Every slot” has the figures.';
  return chart(description, 390, (palette, width) => ({
    traces: withSlotLabels(
      [
        ...priceTraces(entry, palette, false),
        ...SIDES.flatMap((side) => sideTraces(entry, side, palette)),
        ...chargeTraces(entry, palette),
      ],
      entry,
      label,
    ),
    axes: {
      xaxis: { ...axis.layout(width), anchor: 'y3' },
      yaxis: { domain: [0.42, 1], title: axisTitle(`Price, ${perMwh(entry.currency)}`), automargin: false },
      yaxis2: {
        domain: [0.21, 0.37],
        title: axisTitle('MW'),
        range: [-1.1 * power, 1.1 * power],
        tickvals: [-power, power],
        ticktext: [plain(power), plain(power)],
        automargin: false,
      },
      yaxis3: {
        domain: [0, 0.15],
        title: axisTitle('MWh'),
        range: [-0.04 * capacity, 1.08 * capacity],
        tickvals: [0, capacity],
        automargin: false,
      },
      yaxis4: { overlaying: 'y', range: [0, 1], visible: false },
    },
    layout: { ...SLOT_LAYOUT, barmode: 'overlay', bargap: 0 },
  }));
}

/**
 * A slot is shaded more deeply the likelier it is to trade.
 * @param {Entry} entry
 * @param {Side} side
 * @param {Palette} palette
 */
function sideTraces(entry, side, palette) {
  const [axis, { offered, chance, traded }] = [axisOf(entry), flowsOf(entry, side)];
  const [color, sign] = [palette[side], side === 'buy' ? 1 : -1];
  const bars = { type: 'bar', x: offered.map((_, slot) => slot + 0.5), width: 1, showlegend: false };
  const volumes = (/** @type {number[]} */ all) => ({ ...bars, y: all.map((mw) => sign * mw || null), yaxis: 'y2' });
  const limits = (entry.orders ?? [])
    .filter((order) => order.side === side && order.spreadWith)
    .flatMap((order) => runsOf([order], axis).map((run) => ({ run, price: order.limitPrice })));
  return [
    { x: [null], y: [null], name: capitalised(side), mode: 'markers', marker: { color, symbol: 'square', size: 10 } },
    {
      ...bars,
      y: offered.map((mw) => (mw ? 1 : null)),
      yaxis: 'y4',
      marker: { color, opacity: chance.map((share) => 0.04 + 0.2 * share) },
    },
    { ...volumes(offered), marker: { color, opacity: chance.map((share) => (traded ? 0.2 : 0.2 + 0.8 * share)) } },
    !!traded && { ...volumes(traded), marker: { color } },
    limits.length > 0 && {
      x: limits.flatMap(({ run }) => [...run, null]),
      y: limits.flatMap(({ price }) => [price, price, null]),
      name: `${capitalised(side)} limit`,
      mode: 'lines',
      line: { color, width: 3 },
    },
  ];
}

/** The charge moves steadily through a slot. @param {Entry} entry @param {Palette} palette */
function chargeTraces(entry, palette) {
  const { initialCharge = 0, capacityMwh = 1 } = entry.request.battery;
  const [start, charges] = [entry.startedFrom?.chargeMwh ?? initialCharge * capacityMwh, chargeRanges(entry)];
  /** @param {number[]} ends @param {object} line */
  const path = (ends, line) => ({
    x0: 0,
    dx: 1,
    y: [start, ...ends],
    yaxis: 'y3',
    mode: 'lines',
    line,
    showlegend: false,
  });
  const edge = { color: palette.good, width: 1 };
  return [
    path(
      charges.map(([least]) => least),
      edge,
    ),
    {
      ...path(
        charges.map(([, most]) => most),
        edge,
      ),
      name: entry.orders ? 'Possible charge' : 'Charge',
      fill: 'tonexty',
      fillcolor: palette['good-wash'],
      showlegend: true,
    },
    !!entry.outcome &&
      path(
        entry.outcome.slots.map((slot) => slot.chargeMwh),
        { color: palette.good, width: 2 },
      ),
  ];
}
