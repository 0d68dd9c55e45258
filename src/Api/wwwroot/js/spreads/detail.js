// @ts-check
/** @import { SpreadDetail, Strategy } from '../api/answers.js' */
/** @import { Direction } from './direction.js' */
import { tailOf } from '../settings/wording.js';
import { axisTitle, chart } from '../ui/chart.js';
import { badge, card, disclosure, fill, h, remark, segments, table, tiles } from '../ui/dom.js';
import { notice } from '../ui/notices.js';
import { chance, counted, fixed, perMwh, significant } from '../ui/numbers.js';
import { betterDirection, nameTrade, sellMinusBuy, signOf } from './direction.js';

/**
 * One spread: its density, and what trading it either way would pay.
 * @param {SpreadDetail} spread
 * @param {string[]} names
 * @param {Strategy} strategy
 * @param {string} currency
 */
export function spreadCard(spread, names, strategy, currency) {
  const [earlier, later, unit] = [names[spread.earlier], names[spread.later], perMwh(currency)];
  const body = h('div', { class: 'stack' });
  const better = betterDirection(spread);

  /** @param {Direction} direction */
  function show(direction) {
    const [payoff, own, sign] = [spread[direction], sellMinusBuy(spread, direction), signOf(direction)];
    fill(
      body,
      h(
        'p',
        { class: 'row' },
        h('strong', {}, nameTrade(spread, names, direction)),
        !strategy.confidence
          ? badge('plain', 'No risk limit')
          : payoff.passesGate
            ? badge('good', 'Within the risk limit')
            : badge('warn', 'Too risky'),
      ),
      densityChart(spread, direction, unit),
      tiles(
        ['Expected payoff', fixed(payoff.expectedPayoff), unit],
        [`Bad day (${tailOf(strategy)})`, fixed(payoff.payoffQuantile), unit],
        ['Chance of loss', chance(payoff.lossProbability)],
      ),
      table(
        'The spread’s distribution',
        [spread],
        [
          { title: '5%', unit, cell: () => fixed(own.q05) },
          { title: 'Mean', unit, cell: () => fixed(own.mean) },
          { title: '95%', unit, cell: () => fixed(own.q95) },
          { title: 'Break-even', unit, cell: () => fixed(sign * payoff.breakEvenSpread) },
          spread.realised !== null && { title: 'Auction', unit, cell: () => fixed(sign * (spread.realised ?? 0)) },
        ],
      ),
    );
  }

  show(better);
  return card(
    `${earlier} and ${later}`,
    segments(
      'Direction',
      [
        ['buyFirst', 'Buy first'],
        ['sellFirst', 'Sell first'],
      ],
      better,
      show,
    ),
    spread.fallback && notice('warn', spread.fallback),
    body,
    remark(
      `Family: ${spread.family}. `,
      strategy.settlement === 'cash' &&
        'The break-even line holds the buying slot at its mean price; the payoffs allow for that price’s own risk.',
    ),
    fitDetails(spread, unit),
  );
}

/**
 * The trade loses where the spread is below break-even.
 * @param {SpreadDetail} spread
 * @param {Direction} direction
 * @param {string} unit
 */
function densityChart(spread, direction, unit) {
  const sign = signOf(direction);
  const density = spread.density
    .map((point) => ({ ...point, spread: sign * point.spread }))
    .sort((one, other) => one.spread - other.spread);
  const realised = spread.realised === null ? null : sign * spread.realised;
  const breakEvenSpread = sign * spread[direction].breakEvenSpread;
  const next = density.findIndex((point) => point.spread > breakEvenSpread);
  const [before, after] = [density[next - 1], density[next]];
  const crossing =
    before && after
      ? [
          {
            spread: breakEvenSpread,
            density:
              before.density +
              ((after.density - before.density) * (breakEvenSpread - before.spread)) / (after.spread - before.spread),
          },
        ]
      : [];
  const losing = [...density, ...crossing]
    .filter((point) => point.spread <= breakEvenSpread)
    .sort((one, other) => one.spread - other.spread);
  const top = 1.05 * Math.max(...density.map((point) => point.density));
  const marked = [...density.map((point) => point.spread), breakEvenSpread, realised ?? breakEvenSpread];
  const [low, high] = [Math.min(...marked), Math.max(...marked)];
  const margin = 0.05 * (high - low);
  const losingSide = { x0: breakEvenSpread, x1: low - margin };
  const area = (/** @type {typeof density} */ points) => ({
    x: points.map((point) => point.spread),
    y: points.map((point) => point.density),
    mode: 'lines',
    fill: 'tozeroy',
  });
  /** @param {string} name @param {number} at @param {object} line */
  const upright = (name, at, line) => ({ x: [at, at], y: [0, top], name, mode: 'lines', line, hoverinfo: 'skip' });

  return chart(`The spread’s density. The trade breaks even at ${fixed(breakEvenSpread)} ${unit}.`, 250, (palette) => ({
    traces: [
      {
        ...area(density),
        name: 'Density',
        showlegend: false,
        line: { color: palette.forecast, width: 2 },
        fillcolor: palette.band,
        hovertemplate: '%{y:.4f}',
      },
      {
        ...area(losing),
        name: 'Loss',
        line: { width: 0 },
        hoverinfo: 'skip',
        fillpattern: { shape: '/', size: 5, solidity: 0.45, fgcolor: palette.loss, bgcolor: palette.surface },
      },
      upright('Break-even', breakEvenSpread, { color: palette.loss, width: 1.5, dash: 'dash' }),
      realised !== null && upright('Auction', realised, { color: palette.ink, width: 1.5, dash: 'dot' }),
    ],
    axes: {
      xaxis: {
        title: axisTitle(`Selling minus buying price, ${unit}`),
        hoverformat: ',.2f',
        zeroline: false,
        range: [low - margin, high + margin],
      },
      yaxis: { title: axisTitle(`Density, per ${unit}`), range: [0, top] },
    },
    layout: {
      shapes: [
        { ...losingSide, type: 'rect', y0: 0, y1: top, fillcolor: palette.loss, opacity: 0.08, line: { width: 0 } },
      ],
    },
  }));
}

/**
 * What the paper's model chose and estimated.
 * @param {SpreadDetail} spread
 * @param {string} unit
 */
function fitDetails({ parameters, candidates, convergence }, unit) {
  return (
    parameters &&
    disclosure(
      'The fit',
      remark('As in the paper, it is of the earlier price minus the later.'),
      convergence &&
        remark(
          `${convergence.converged ? 'Converged' : 'Did not converge'} in ${counted(convergence.iterations, 'step')}.`,
        ),
      parameters.map(({ name, link, value, coefficients }) =>
        table(`Coefficients of ${name}`, coefficients, [
          { title: `${name} = ${significant(value)}`, unit: `${link} link`, words: true, cell: (term) => term.driver },
          {
            title: 'Estimate ± standard error',
            cell: (term) => `${significant(term.estimate)} ± ${significant(term.standardError)}`,
          },
        ]),
      ),
      candidates &&
        candidates.length > 1 &&
        table('Families tried', candidates, [
          { title: 'Family tried', words: true, cell: (candidate) => candidate.family },
          { title: 'Held-out pinball loss', unit, cell: (candidate) => fixed(candidate.pinball, 3) },
        ]),
    )
  );
}
