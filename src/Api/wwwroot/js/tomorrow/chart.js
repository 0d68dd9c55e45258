// @ts-check
/** @import { PriceBand, Schedule } from '../api/answers.js' */
import { axisTitle, chart } from '../ui/chart.js';
import { fixed, perMwh, plain } from '../ui/numbers.js';
import { slotNames } from '../ui/times.js';

/**
 * The price forecast, the bids and the charge, over one axis of the day's real slots.
 * @param {Schedule} schedule
 */
export function scheduleChart({ slots, priceCurve, currency, request, realisedPayoff }) {
  const x = slotNames(slots.map((slot) => slot.start));
  const ticks = x.filter((name) => /^\d[02468]:00|:00[AB]/.test(name));
  const unit = perMwh(currency);
  // A step ends at its last point, so the first and last prices are repeated just outside the axis.
  const padded = ['before', ...x, 'after'];
  const bands = [priceCurve[0], ...priceCurve, priceCurve[priceCurve.length - 1]];
  const steps = (/** @type {keyof PriceBand} */ key) => ({
    x: padded,
    y: bands.map((band) => band[key]),
    mode: 'lines',
  });

  return chart(
    'The price forecast, the bids and the charge by slot. The table “Every slot” has the same figures.',
    430,
    (palette) => {
      /**
       * @param {'q05' | 'q25'} low
       * @param {'q75' | 'q95'} high
       * @param {string} name
       * @param {string} fillcolor
       */
      const band = (low, high, name, fillcolor) => [
        { ...steps(low), line: { width: 0, shape: 'hvh' }, showlegend: false, hoverinfo: 'skip' },
        {
          ...steps(high),
          name,
          line: { width: 0, shape: 'hvh' },
          fill: 'tonexty',
          fillcolor,
          text: bands.map((price) => `${fixed(price[low])} to ${fixed(price[high])} ${unit}`),
          hovertemplate: '%{text}',
        },
      ];
      /** @param {'mean' | 'realised'} key @param {string} name @param {object} line */
      const curve = (key, name, line) => ({
        ...steps(key),
        name,
        line: { shape: 'hvh', ...line },
        hovertemplate: `%{y:,.2f} ${unit}`,
      });
      /**
       * @param {'buyMw' | 'sellMw'} flow
       * @param {string} name
       * @param {string} color
       * @param {number} sign
       */
      const bids = (flow, name, color, sign) => [
        {
          x,
          y: slots.map((slot, index) => (slot[flow] ? priceCurve[index].mean : null)),
          name,
          mode: 'markers',
          hoverinfo: 'skip',
          marker: {
            color,
            size: slots.length > 25 ? 9 : 13,
            symbol: sign > 0 ? 'triangle-up' : 'triangle-down',
            line: { color: palette.surface, width: 1 },
          },
        },
        {
          x,
          y: slots.map((slot) => sign * slot[flow] || null),
          name,
          type: 'bar',
          yaxis: 'y2',
          width: 0.85,
          marker: { color },
          showlegend: false,
          customdata: slots.map((slot) => plain(slot[flow])),
          hovertemplate: '%{customdata} MW',
        },
      ];
      const capacity = request.battery.capacityMwh ?? 1;
      const power = Math.max(...slots.map((slot) => Math.max(slot.buyMw, slot.sellMw))) || 1;
      return {
        traces: [
          ...band('q05', 'q95', '90% band', palette.band),
          ...band('q25', 'q75', '50% band', palette.core),
          curve('mean', 'Forecast', { color: palette.forecast, width: 2 }),
          realisedPayoff !== null &&
            curve('realised', 'Auction price', { color: palette.ink, width: 1.5, dash: 'dot' }),
          ...bids('buyMw', 'Buy', palette.buy, 1),
          ...bids('sellMw', 'Sell', palette.sell, -1),
          {
            x,
            y: slots.map((slot) => slot.chargeMwh),
            name: 'Charge at slot’s end',
            type: 'bar',
            yaxis: 'y3',
            marker: { color: palette.core },
            hovertemplate: '%{y:,.3~f} MWh',
          },
        ],
        axes: {
          xaxis: {
            type: 'category',
            anchor: 'y3',
            range: [0.5, x.length + 0.5],
            showgrid: true,
            tickangle: 0,
            tickvals: ticks,
            ticktext: ticks.map((name) => name.replace(/[AB]$/, '<br>$&')),
          },
          yaxis: { domain: [0.39, 1], title: axisTitle(`Price, ${unit}`) },
          yaxis2: {
            domain: [0.17, 0.34],
            title: axisTitle('Bid\nMW'),
            range: [-1.15 * power, 1.15 * power],
            tickvals: [-power, 0, power],
            tickformat: ',.3~r',
          },
          yaxis3: {
            domain: [0, 0.12],
            title: axisTitle('Charge\nMWh'),
            range: [0, 1.1 * capacity],
            tickvals: [0, capacity],
          },
        },
        layout: { barmode: 'overlay', bargap: 0, hoversubplots: 'axis' },
      };
    },
  );
}
