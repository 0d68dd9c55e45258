// @ts-check
/** @import { Palette } from '../ui/chart.js' */
import { asLabel, axisTitle, chart } from '../ui/chart.js';
import { symbol } from '../ui/numbers.js';

/** @typedef {{ name: string, colour: keyof Palette, dash?: string, dates: string[], payoffs: number[] }} Line */

/** Whole days only, however few there are. @param {string[]} dates */
const dateAxis = (dates) => ({
  type: 'date',
  hoverformat: '%a %-d %b %Y',
  ...(dates.length < 8 && { tickvals: dates, tickformat: '%-d %b %Y' }),
});

/** @param {Line[]} lines @param {string} currency */
export const cumulativeChart = (lines, currency) =>
  chart(`Cumulative profit of: ${lines.map((line) => line.name).join(', ')}.`, 290, (palette) => ({
    traces: lines.map(({ name, colour, dash, dates, payoffs }) => {
      let total = 0;
      return {
        x: dates,
        y: payoffs.map((payoff) => (total += payoff)),
        name: asLabel(name),
        mode: dates.length < 8 ? 'lines+markers' : 'lines',
        line: { color: palette[colour], dash, width: dash ? 1.5 : 2.5 },
        hovertemplate: `%{y:,.2f} ${asLabel(symbol(currency))}`,
      };
    }),
    axes: {
      xaxis: dateAxis(lines[0].dates),
      yaxis: { title: axisTitle(`Cumulative profit, ${symbol(currency)}`), rangemode: 'tozero', tickformat: ',~f' },
    },
  }));

/**
 * Each day's payoff against the quantile promised for it.
 * @param {{ date: string, realisedPayoff: number, payoffQuantile: number }[]} days
 * @param {string} currency
 */
export function dailyChart(days, currency) {
  const x = days.map((day) => day.date);
  const losses = days.filter((day) => day.realisedPayoff < 0);
  const hovertemplate = `%{y:,.2f} ${asLabel(symbol(currency))}`;
  return chart(
    `Each day’s payoff and the least that was promised. ${losses.length} of ${days.length} days lost money.`,
    240,
    (palette) => ({
      traces: [
        {
          x,
          y: days.map((day) => day.realisedPayoff),
          name: 'Paid',
          type: 'bar',
          width: 0.8 * 86_400_000,
          marker: { color: palette.buy, opacity: 0.65 },
          hovertemplate,
        },
        {
          x,
          y: days.map((day) => day.payoffQuantile),
          name: 'Promised at least',
          mode: 'markers',
          marker: { color: palette.ink, size: days.length > 120 ? 2.5 : 5 },
          hovertemplate,
        },
        {
          x: losses.map((day) => day.date),
          y: losses.map((day) => day.realisedPayoff),
          name: 'Loss day',
          mode: 'markers',
          marker: { color: palette.loss, symbol: 'x', size: 8 },
          hoverinfo: 'skip',
        },
      ],
      axes: { xaxis: dateAxis(x), yaxis: { title: axisTitle(`Payoff, ${symbol(currency)}`), tickformat: ',~f' } },
    }),
  );
}

/**
 * Where the real spreads fell in their forecast distributions. It is level when the forecasts are calibrated.
 * @param {number[]} shares
 */
export function calibrationChart(shares) {
  const step = 1 / shares.length;
  return chart('The share of real spreads in each twentieth of their forecast distribution.', 240, (palette) => ({
    traces: [
      {
        x: shares.map((_, bin) => (bin + 0.5) * step),
        y: shares,
        name: 'Observed',
        type: 'bar',
        marker: { color: palette.buy, opacity: 0.65 },
        hovertemplate: '%{y:.1%}',
      },
      {
        x: [0, 1],
        y: [step, step],
        name: 'If calibrated',
        mode: 'lines',
        line: { color: palette.ink, dash: 'dash', width: 1.5 },
        hoverinfo: 'skip',
      },
    ],
    axes: {
      xaxis: {
        title: axisTitle('Quantile level of the forecast'),
        tickformat: '.0%',
        hoverformat: '.1%',
        range: [0, 1],
      },
      yaxis: { title: axisTitle('Share of spreads'), tickformat: '.1~%' },
    },
    layout: { bargap: 0.1 },
  }));
}
