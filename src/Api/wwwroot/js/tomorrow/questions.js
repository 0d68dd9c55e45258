// @ts-check
/** @import { Content } from '../ui/dom.js' */
import { h } from '../ui/dom.js';

/**
 * One of the morning's four questions.
 * @typedef {object} MorningQuestion
 * @property {string} title
 * @property {string} answer In a line.
 * @property {'good' | 'warn' | 'bad'} [tone]
 * @property {Content} [commands]
 * @property {Content[]} body
 */

/** Moves the view and the keyboard's focus. @param {HTMLElement} part */
export function goTo(part) {
  part.focus({ preventScroll: true });
  part.scrollIntoView({ block: 'start' });
}

/** Their short answers, each of which leads to its card, and then the cards. @param {MorningQuestion[]} all */
export function questions(all) {
  const number = (/** @type {number} */ index) => h('span', { class: 'number', 'aria-hidden': 'true' }, `${index + 1}`);
  const cards = all.map(({ title, commands, body }, index) =>
    h(
      'section',
      { class: 'card question', 'aria-label': title, tabindex: -1 },
      h('div', { class: 'card-head' }, h('h2', {}, number(index), title), h('div', { class: 'row' }, commands)),
      ...body,
    ),
  );
  const answers = all.map(({ title, answer, tone }, index) =>
    h(
      'button',
      { type: 'button', class: tone, click: () => goTo(cards[index]) },
      h('small', {}, number(index), title),
      h('span', {}, answer),
    ),
  );
  return [h('div', { class: 'answers', role: 'group', 'aria-label': 'The morning in brief' }, answers), ...cards];
}
