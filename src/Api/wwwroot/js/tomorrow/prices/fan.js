// @ts-check
/** @import { Entry, PriceBand } from '../../api/answers.js' */
/** @import { DayAxis } from '../../day/axis.js' */
/** @import { Palette } from '../../ui/chart.js' */
import { asLabel, axisTitle, chart } from '../../ui/chart.js';
import { fixed, perMwh } from '../../ui/numbers.js';
import { axisOf } from '../entry.js';

const CURVES_DRAWN = 16;

/** The forecast's bands and mean, and the auction's prices. @param {Entry} entry @param {Palette} palette */
export function priceTraces(entry, palette, isFull = true) {
  const axis = axisOf(entry);
  /** @param {Exclude<keyof PriceBand, 'start'>} key @param {object} line */
  const curve = (key, line) =>
    axis.steps(
      entry.priceCurve.map((band) => band[key]),
      line,
    );
  /** @param {'q05' | 'q25'} low @param {'q75' | 'q95'} high @param {string} name @param {string} fillcolor */
  const band = (low, high, name, fillcolor) => [
    { ...curve(low, { width: 0 }), showlegend: false },
    { ...curve(high, { width: 0 }), name, fill: 'tonexty', fillcolor, showlegend: isFull },
  ];
  return [
    ...band('q05', 'q95', '90% range', palette.band),
    ...(isFull ? band('q25', 'q75', '50% range', palette.core) : []),
    { ...curve('mean', { color: palette.forecast, width: 2 }), name: entry.viewChanges ? 'Your view' : 'Forecast' },
    entry.priceCurve[0].realised !== null && {
      ...curve('realised', { color: palette.ink, width: 1.5, dash: 'dot' }),
      name: 'Auction price',
    },
  ];
}

/**
 * Gives a chart one label for each slot, in place of its traces' own.
 * @param {(object | false)[]} traces
 * @param {Entry} entry
 * @param {(slot: number) => (string | false)[]} [more] Lines below the prices.
 */
export function withSlotLabels(traces, entry, more = () => []) {
  const [axis, unit] = [axisOf(entry), perMwh(entry.currency)];
  const text = entry.priceCurve.map(({ mean, q05, q95, realised }, slot) =>
    [
      axis.nameOf([slot, slot + 1]),
      `Forecast ${fixed(mean)} ${unit} (${fixed(q05, 0)} to ${fixed(q95, 0)})`,
      realised !== null && `Auction ${fixed(realised)} ${unit}`,
      ...more(slot),
    ]
      .flatMap((line) => (line ? asLabel(line) : []))
      .join('<br>'),
  );
  const [x, y] = [text.map((_, slot) => slot + 0.5), entry.priceCurve.map((band) => band.mean)];
  return [
    ...traces.map((trace) => trace && { ...trace, hoverinfo: 'skip' }),
    { x, y, text, mode: 'lines', line: { width: 0 }, showlegend: false, hovertemplate: '%{text}<extra></extra>' },
  ];
}

/** Its margins are fixed, so that a timeline below lines up with it. */
export const SLOT_LAYOUT = { hovermode: 'x', hoverdistance: -1, margin: { l: 56, r: 12, t: 28, b: 32 } };

/** @param {Entry} entry @param {number[][]} curves The model's scenarios, before the trader's view. */
export function fanChart(entry, curves) {
  const { viewChanges, priceCurve, currency } = entry;
  const axis = axisOf(entry);
  const own = viewChanges && priceCurve.map((band, slot) => band.mean - viewChanges[slot]);
  const marked = priceCurve.flatMap(({ q05, q95, realised }) => [q05, q95, realised ?? q05]).concat(own ?? []);
  const [low, high] = [Math.min(...marked), Math.max(...marked)];
  const range = [low - 0.12 * (high - low) - 1, high + 0.12 * (high - low) + 1];
  return chart('The price scenarios as a fan. The table “Every slot” has its figures.', 290, (palette, width) => ({
    traces: withSlotLabels(
      [
        curves.length > 0 && sample(curves, viewChanges, axis, palette),
        ...priceTraces(entry, palette),
        !!own && { ...axis.steps(own, { color: palette.sell, width: 1.5, dash: 'dash' }), name: 'Model alone' },
      ],
      entry,
    ),
    axes: {
      xaxis: axis.layout(width),
      yaxis: { title: axisTitle(`Price, ${perMwh(currency)}`), range, automargin: false },
    },
    layout: SLOT_LAYOUT,
  }));
}

/**
 * Some scenarios, as one trace.
 * @param {number[][]} curves
 * @param {number[] | null} changes
 * @param {DayAxis} axis
 * @param {Palette} palette
 */
function sample(curves, changes, axis, palette) {
  const drawn = curves.filter((_, index) => index % Math.ceil(curves.length / CURVES_DRAWN) === 0);
  return {
    x: drawn.flatMap(() => [...axis.names.map((_, slot) => slot + 0.5), null]),
    y: drawn.flatMap((curve) => [...curve.map((price, slot) => price + (changes?.[slot] ?? 0)), null]),
    name: 'Scenarios',
    mode: 'lines',
    opacity: 0.35,
    line: { color: palette.muted, width: 0.7 },
  };
}
