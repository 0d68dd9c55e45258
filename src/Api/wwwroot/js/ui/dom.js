// @ts-check
/** @typedef {Node | string | false | null | undefined} Child */
/** @typedef {Child | { [place: number]: Content, length: number }} Content Children, in arrays of any depth. */

/** @param {Content} content @returns {(Node | string)[]} */
const nodes = (content) =>
  Array.isArray(content) ? content.flatMap(nodes) : content ? [/** @type {Node | string} */ (content)] : [];

/**
 * Makes an element. Strings become text, never markup. A function among the attributes listens to that event.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | null | undefined | ((event: Event) => unknown)>} [attributes]
 * @param {...Content} content
 */
export function h(tag, attributes = {}, ...content) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name, value);
    else if (value !== false && value !== null && value !== undefined)
      element.setAttribute(name, value === true ? '' : String(value));
  }
  element.append(...nodes(content));
  return element;
}

/** @param {Element} element @param {...Content} content */
export const fill = (element, ...content) => element.replaceChildren(...nodes(content));

/**
 * @param {string} title
 * @param {Content} beside Controls or a remark, next to the title.
 * @param {...Content} content
 */
export const card = (title, beside, ...content) =>
  h(
    'section',
    { class: 'card', 'aria-label': title },
    h('div', { class: 'card-head' }, h('h2', {}, title), beside),
    ...content,
  );

/** @param {string} text @param {() => unknown} click @param {'quiet' | 'primary'} [look] */
export const button = (text, click, look) => h('button', { type: 'button', class: look, click }, text);

/** @param {...Content} content */
export const remark = (...content) => h('p', { class: 'remark' }, ...content);

/** @param {...Content} content */
export const row = (...content) => h('div', { class: 'row' }, ...content);

/** @param {string} summary @param {...Content} content */
export const disclosure = (summary, ...content) => h('details', {}, h('summary', {}, summary), ...content);

/**
 * A state. Its tone shows as a symbol too, not by colour alone.
 * @param {'good' | 'warn' | 'bad' | 'plain'} tone
 * @param {string} text
 */
export const badge = (tone, text) => h('span', { class: `badge ${tone}` }, text);

/** Labels what comes from generated data. @param {{ synthetic: boolean }} source */
export const syntheticBadge = (source) => source.synthetic && badge('warn', 'Synthetic data');

/** Headline figures. @param {...([label: string, value: string, note?: string] | false)} figures */
export const tiles = (...figures) =>
  h(
    'dl',
    { class: 'tiles' },
    figures.map(
      (figure) =>
        figure && h('div', {}, h('dt', {}, figure[0]), h('dd', {}, figure[1], figure[2] && h('small', {}, figure[2]))),
    ),
  );

/**
 * @template Item
 * @typedef {{ title: string, unit?: string, words?: boolean, cell: (item: Item, index: number) => Content }} Column
 * Figures align right; a column of `words` aligns left and may wrap.
 */

/**
 * @template Item
 * @param {string} label
 * @param {readonly Item[]} items
 * @param {(Column<Item> | false)[]} wanted
 */
export function table(label, items, wanted) {
  const columns = wanted.filter((column) => column !== false);
  const heading = columns.map(({ title, unit, words }) =>
    h('th', { scope: 'col', class: words && 'words' }, title, unit && h('small', {}, unit)),
  );
  const rows = items.map((item, index) =>
    h(
      'tr',
      {},
      columns.map(({ cell, words }) => h('td', { class: words && 'words' }, cell(item, index))),
    ),
  );
  return h(
    'div',
    { class: 'scroller', tabindex: 0, role: 'group', 'aria-label': label },
    h('table', { class: 'figures', 'aria-label': label }, h('thead', {}, h('tr', {}, heading)), h('tbody', {}, rows)),
  );
}

/**
 * Buttons of which one is pressed.
 * @template {string} Choice
 * @param {string} label
 * @param {[Choice, string][]} choices
 * @param {Choice} chosen
 * @param {(choice: Choice) => void} choose
 */
export function segments(label, choices, chosen, choose) {
  const buttons = choices.map(([choice, text], index) =>
    h(
      'button',
      {
        type: 'button',
        'aria-pressed': String(choice === chosen),
        click() {
          buttons.forEach((button, other) => button.setAttribute('aria-pressed', String(other === index)));
          choose(choice);
        },
      },
      text,
    ),
  );
  return h('div', { class: 'segments', role: 'group', 'aria-label': label }, buttons);
}
