// @ts-check
/** @import { Bid, Order } from '../../api/answers.js' */
import { send, v1 } from '../../api/client.js';
import { confirmWith } from '../../ui/dialog.js';
import { button, h, remark, row } from '../../ui/dom.js';
import { Field, tickBox } from '../../ui/field.js';
import { axisOf } from '../entry.js';
import { hoursOf, unitsOf } from '../orders/flows.js';

/** @param {string} text */
const isReply = (text) => /^\s*[[{]/.test(text);

/** @param {string} text */
const idsIn = (text) => [...new Set(text.toUpperCase().split(/[\s,;]+/))].filter(Boolean);

/**
 * Asks which orders the auction accepted. The text is what is sent: ticks and choices write to it, and follow it.
 * @param {Bid} bid A committed one.
 */
export function reportFills(bid) {
  const axis = axisOf(bid);
  const text = h('textarea', { rows: 3, spellcheck: 'false', placeholder: 'e.g. B7, S3', autofocus: true });
  const none = tickBox('The auction accepted none of them');
  const describe = (/** @type {Order} */ order) => `${order.id}: ${order.side} ${hoursOf([order], axis)}`;

  /** @type {{ element: HTMLElement, read: () => string[], show: (ids: string[]) => void }[]} */
  const controls = unitsOf(bid.orders).map(({ name, orders, isGroup }) => {
    const own = orders.map((order) => order.id);
    if (isGroup) {
      const options = [['', 'No block'], ...orders.map((order) => [order.id, describe(order)])];
      const field = new Field({ label: `Group ${name}`, options });
      return {
        element: field.element,
        read: () => idsIn(field.value),
        show: (ids) => (field.value = own.find((id) => ids.includes(id)) ?? ''),
      };
    }

    const { input, element } = tickBox(orders.map(describe).join(', with '));
    return {
      element,
      read: () => (input.checked ? own : []),
      show: (ids) => (input.checked = own.every((id) => ids.includes(id))),
    };
  });

  /** @param {string} value */
  function show(value) {
    if (text.value !== value) text.value = value;
    controls.forEach((control) => control.show(isReply(value) ? [] : idsIn(value)));
    none.input.checked &&= !value.trim();
  }

  const choices = h(
    'div',
    { class: 'stack tight fills', change: () => show(controls.flatMap((control) => control.read()).join(', ')) },
    controls.map((control) => control.element),
  );
  text.addEventListener('input', () => show(text.value));
  none.input.addEventListener('change', () => none.input.checked && show(''));
  show(bid.outcome?.basis === 'reported' ? bid.outcome.accepted.join(', ') : '');

  const all = button('All were accepted', () => show(bid.orders.map(({ id }) => id).join(', ')), 'quiet');
  return confirmWith(
    'What did the auction accept?',
    [
      h('label', { class: 'field' }, 'Accepted orders', text),
      remark('Paste their names or Nord Pool’s trades reply, or choose them below.'),
      choices,
      row(none.element, bid.orderType !== 'exclusive-groups' && all),
    ],
    'Save the fills',
    async () => {
      if (!text.value.trim() && !none.input.checked)
        throw new Error('Name the accepted orders, or tick that there were none.');
      const body = isReply(text.value) ? replyIn(text.value) : { accepted: idsIn(text.value) };
      await send(v1`/bids/${bid.id ?? ''}/fills`, { body });
    },
  );
}

/** @param {string} text @returns {object} */
function replyIn(text) {
  try {
    return JSON.parse(text);
  } catch {
    throw new Error('That is not the whole of Nord Pool’s reply: it cannot be read as JSON.');
  }
}
