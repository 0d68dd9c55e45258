// @ts-check
/** @import { Entry, Risk, TrackRecord } from '../../api/answers.js' */
/** @import { DayDesk } from '../../day/desk.js' */
/** @import { Morning } from '../morning.js' */
import { promiseKept } from '../../record/wording.js';
import { ORDER_TYPES } from '../../settings/catalogue.js';
import { orderTypeTitle, tailOf } from '../../settings/wording.js';
import { badge, button, h, remark } from '../../ui/dom.js';
import { blame } from '../../ui/field.js';
import { chance, money } from '../../ui/numbers.js';
import { typeOf } from '../entry.js';

const MEANINGS = new Map([
  ['market', 'Fixed hours, at any price'],
  ['spread-blocks', 'A buy and a sell, taken only if they pay'],
  ['exclusive-groups', 'The auction picks the best hours'],
  ['schedule', 'Fixed hours, chosen trade by trade'],
]);

/** @param {TrackRecord | null} record @param {string} type */
function recordOf(record, type) {
  const own = record?.byOrderType.find(({ orderType }) => orderType === type);
  return own?.dayBreaches.tradedDays ? promiseKept(own.dayBreaches) : 'no days yet';
}

/** The order types side by side. @param {Entry} entry @param {Morning} morning @param {DayDesk} desk */
export function orderTypes(entry, { compared, record }, desk) {
  const { currency } = entry;
  /** @type {Map<string, Risk>} */
  const risks = new Map(compared?.alternatives.map((other) => [other.orderType, other]));
  [compared, entry].forEach((own) => own && risks.set(typeOf(own), own.risk));

  /** @param {string} type */
  function choice(type) {
    if (type === typeOf(entry)) return badge('good', 'Chosen');
    const use = button('Use', () => desk.settings.set('orderType', type), 'quiet');
    use.ariaLabel = `Use ${orderTypeTitle(type).toLowerCase()}`;
    return !entry.id && use;
  }

  /** @param {string} label @param {string} value */
  const figure = (label, value) => h('div', {}, h('dt', {}, label), h('dd', {}, value));
  const cards = [...ORDER_TYPES].map(([type, title]) => {
    const [risk, absent] = [risks.get(type), compared?.leftOut.find(({ orderType }) => orderType === type)];
    return (
      (risk || absent) &&
      h(
        'li',
        { 'aria-label': title, class: type === typeOf(entry) && 'chosen' },
        h('div', { class: 'card-head' }, h('h3', {}, title), risk ? choice(type) : badge('plain', 'Not possible')),
        remark(absent ? blame(desk.settings.fields, absent.reason, false) : MEANINGS.get(type)),
        risk &&
          h(
            'dl',
            {},
            figure('Expected payoff', money(risk.expectedPayoff, currency)),
            figure(`A bad day (${tailOf(entry.request)} are worse)`, money(risk.payoffQuantile, currency)),
            figure('Chance of a loss', chance(risk.lossProbability)),
            figure('This book kept that promise', recordOf(record, type)),
          ),
      )
    );
  });
  return h('ul', { class: 'order-types', 'aria-label': 'Order types' }, cards);
}
