// @ts-check
/** @import { DeskRequest, Market, Spread, Spreads } from '../api/answers.js' */
/** @import { Question } from '../day/desk.js' */
/** @import { Content } from '../ui/dom.js' */
/** @import { Measure } from './measures.js' */
import { ask, v1 } from '../api/client.js';
import { askModel, DayDesk } from '../day/desk.js';
import { awaitedInputs, emptyMarket } from '../day/vacancies.js';
import { savedBatteries } from '../settings/panel.js';
import { describeFit } from '../settings/wording.js';
import { param, setParams } from '../shell/route.js';
import { card, h, remark, row, segments, syntheticBadge } from '../ui/dom.js';
import { warnings } from '../ui/notices.js';
import { perMwh, plain } from '../ui/numbers.js';
import { Region } from '../ui/region.js';
import { slotNames } from '../ui/times.js';
import { spreadCard } from './detail.js';
import { HeatMap, pairOf } from './heatMap.js';
import { MEASURES, scaleOf } from './measures.js';

/** @param {Market} market @param {AbortSignal} lifetime @returns {Promise<Content>} */
export async function spreadsView(market, lifetime) {
  if (!market.series.length) return emptyMarket(market);
  /** @type {DayDesk} */
  const desk = new DayDesk(
    market,
    await savedBatteries(lifetime),
    'spreads',
    lifetime,
    async (question) => awaitedInputs(question.day) || matrix(market, desk.settings.read(), question),
  );
  return desk.element;
}

/**
 * The settings that bear on one MWh. Wear is a cost like any other.
 * @param {DeskRequest} request
 */
const queryOf = ({ model, battery, confidence, settlement, resolution }) => ({
  model: model.name,
  families: model.families?.join(','),
  windowDays: model.windowDays,
  efficiency: battery.efficiency,
  chargeEfficiency: battery.chargeEfficiency,
  dischargeEfficiency: battery.dischargeEfficiency,
  costPerMwh: (battery.costPerMwh ?? 0) + (battery.wearCostPerMwh ?? 0),
  confidence,
  settlement,
  resolution,
});

/** @param {Market} market @param {DeskRequest} request @param {Question} question */
async function matrix(market, request, question) {
  const url = v1`/markets/${market.id}/days/${question.day.date}/spreads`;
  const query = queryOf(request);
  /** @type {Spreads} */
  const answer = await askModel(url, { query }, request, question);
  const { spreads } = answer;
  const names = slotNames(answer.slots);

  const detail = new Region(question.signal);
  const map = new HeatMap(spreads, names, (spread) => {
    setParams({ pair: pairOf(spread) });
    // On a narrow screen the density lies below the map, out of sight.
    if (detail.element.getBoundingClientRect().top > innerHeight)
      detail.element.scrollIntoView({ block: 'end', behavior: 'smooth' });
    detail.show('Loading the density', async ({ signal }) =>
      spreadCard(
        await ask(`${url}/${spread.earlier}/${spread.later}`, { query, signal }),
        names,
        request,
        market.currency,
      ),
    );
  });
  const paint = (/** @type {Measure} */ measure) => map.paint(scaleOf(spreads, measure, perMwh(market.currency)));
  const [measure] = MEASURES.find(([name]) => name === param('measure')) ?? MEASURES[0];
  paint(measure);
  map.choose(spreads.find((spread) => pairOf(spread) === param('pair')) ?? mostProfitable(spreads));

  const passing = spreads.filter((spread) => spread.buyFirst.passesGate || spread.sellFirst.passesGate).length;
  const choice = segments('Measure', MEASURES, measure, (chosen) => {
    setParams({ measure: chosen });
    paint(chosen);
  });
  return [
    warnings(answer.warnings),
    h(
      'div',
      { class: 'split' },
      card(
        `${plain(passing)} of ${plain(spreads.length)} pairs ${passing === 1 ? 'is' : 'are'} within the risk limit`,
        row(syntheticBadge(market), choice),
        map.element,
        remark(describeFit(answer.model)),
      ),
      detail.element,
    ),
  ];
}

/** @param {Spread[]} spreads */
const mostProfitable = (spreads) =>
  spreads.reduce((best, spread) => (spread.buyFirst.expectedPayoff > best.buyFirst.expectedPayoff ? spread : best));
