// @ts-check
import { Problem } from '../api/client.js';
import { h } from './dom.js';
import { wordsOf } from './notices.js';
import { level } from './numbers.js';
import { capitalised } from './words.js';

/**
 * @typedef {object} FieldLook
 * @property {string} label
 * @property {string} [path] Its name in the API's requests, by which an error finds it.
 * @property {string} [unit]
 * @property {string} [hint]
 * @property {string} [placeholder]
 * @property {string} [type]
 * @property {boolean} [numeric]
 * @property {boolean} [wide]
 * @property {string[][]} [options] Values with their texts; these make it a list to choose from.
 */

/** The lists of a request that have no field, with the word for one of their items. */
const LISTS = new Map([
  ['battery.limits', 'limit'],
  ['battery.reserves', 'reserve'],
  ['battery.unavailable', 'outage'],
  ['view.shifts', 'shift'],
  ['view.prices', 'pasted price'],
]);

let fieldCount = 0;

/** A labelled control with room for an error beside it. */
export class Field {
  #error;

  /** @param {FieldLook} look */
  constructor(look, value = '') {
    const id = `field-${++fieldCount}`;
    const common = { id, title: look.hint, 'aria-describedby': `${id}-unit ${id}-error` };
    this.look = look;
    this.input = look.options
      ? h(
          'select',
          common,
          look.options.map(([choice, text]) => new Option(text, choice)),
        )
      : h('input', {
          ...common,
          type: look.type,
          placeholder: look.placeholder,
          inputmode: look.numeric && 'decimal',
          autocomplete: 'off',
        });
    this.#error = h('p', { id: `${id}-error`, class: 'field-error' });
    this.element = h(
      'div',
      { class: look.wide ? 'field wide' : 'field' },
      h('label', { for: id, title: look.hint }, look.label),
      h('div', { class: 'control' }, this.input, h('span', { id: `${id}-unit`, class: 'unit' }, look.unit)),
      this.#error,
    );
    this.value = value;
  }

  get value() {
    return this.input.value.trim();
  }

  /** A list takes a value that it does not offer, so that a mistyped URL is refused and not quietly replaced. */
  set value(text) {
    if (this.input instanceof HTMLSelectElement && ![...this.input.options].some((option) => option.value === text)) {
      this.input.add(new Option(text, text));
    }
    this.input.value = text;
  }

  /** @param {string} text Empty when there is none. */
  showError(text) {
    this.#error.textContent = text;
    this.input.ariaInvalid = text ? 'true' : null;
    if (text) this.element.closest('details')?.setAttribute('open', '');
  }

  /** @param {string} fault Goes on from the field's name, as in "must be a number." */
  refusal(fault) {
    return new Problem('invalid-field', `'${this.look.path}' ${fault}`);
  }
}

/** A tick box, whose label is its text. @param {string} text */
export function tickBox(text, checked = false) {
  const input = h('input', { type: 'checkbox', checked });
  return { input, element: h('label', { class: 'tick' }, input, text) };
}

/** @param {Field[]} fields */
export const fieldGrid = (fields) =>
  h(
    'div',
    { class: 'fields' },
    fields.map((field) => field.element),
  );

/** @param {Field[]} fields */
export const clearErrors = (fields) => fields.forEach((field) => field.showError(''));

/** The API speaks of fractions where the page has per cent. @param {string} refusal */
const inPerCent = (refusal) =>
  refusal
    .replace(/a fraction (of capacity )?/, '')
    .replace(/(?<=[ (])-?\d+(\.\d+)?(E[-+]\d+)?(?![\d%:])/g, (number) => level(Number(number)));

/**
 * Puts an error beside the first field that it names.
 * @param {Field[]} fields
 * @param {unknown} error
 * @param {boolean} [isFieldsFault] False for an error that only mentions fields.
 * @returns {string} It, with fields named by their labels.
 */
export function blame(fields, error, isFieldsFault = true) {
  /** @type {Field[]} */
  const named = [];
  const labelled = wordsOf(error).replace(
    /'(?:strategies\[\d+\]\.|sync\.|bid\.)?([\w.]+)(?:\[(\d+)\][\w.]*)?'/g,
    (quoted, path, index) => {
      const field = fields.find(({ look }) => `.${look.path}`.endsWith(`.${path}`));
      if (field) named.push(field);
      const list = LISTS.get(path);
      return field
        ? `“${field.look.label}”`
        : list
          ? index
            ? `${list} ${Number(index) + 1}`
            : `the ${list}s`
          : quoted;
    },
  );
  const isOfShare = named[0]?.look.unit === '%' && labelled.startsWith('“') && /; it is \S+$/.test(labelled);
  const words = capitalised(isOfShare ? inPerCent(labelled) : labelled);
  if (isFieldsFault) named[0]?.showError(words);
  return words;
}

/**
 * Does some work with a form's values, and puts a refusal beside its field too.
 * @template T
 * @param {Field[]} fields
 * @param {() => Promise<T>} work
 */
export async function submit(fields, work) {
  clearErrors(fields);
  try {
    return await work();
  } catch (error) {
    throw new Error(blame(fields, error));
  }
}
