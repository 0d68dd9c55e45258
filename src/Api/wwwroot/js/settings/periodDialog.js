// @ts-check
/** @import { Period } from '../day/axis.js' */
/** @import { FieldLook } from '../ui/field.js' */
import { confirmWith } from '../ui/dialog.js';
import { remark } from '../ui/dom.js';
import { Field, fieldGrid, submit } from '../ui/field.js';
import { numberIn, textOf } from './values.js';

/** @typedef {Period & Record<string, string | number | undefined>} Filled A period with its figures. */

/**
 * @typedef {object} PeriodForm
 * @property {string} title
 * @property {string} advice
 * @property {(FieldLook & { path: string, required?: boolean })[]} figures Of those not required, one must be given.
 */

/**
 * Adds a period to a list, or changes or removes one of its own.
 * @param {PeriodForm} form
 * @param {Filled[]} list
 * @param {Partial<Filled>} period
 * @returns {Promise<Filled[] | null>} The new list; null when nothing was changed.
 */
export async function editPeriod({ title, advice, figures }, list, period) {
  const place = list.findIndex((known) => known === period);
  const from = new Field({ path: 'from', label: 'From', placeholder: 'e.g. 17:00' }, period.from);
  const to = new Field({ path: 'to', label: 'Until', placeholder: 'e.g. 20:00' }, period.to);
  const own = figures.map((look) => new Field({ ...look, numeric: true }, textOf(look, period[look.path])));
  if (period.from && own.length) own[0].input.autofocus = true;
  let changed = list;

  async function accept() {
    const times = { from: timeIn(from), to: timeIn(to) };
    if (times.from === times.to) throw to.refusal('is the same as its start. A whole day is 00:00 to 24:00.');
    const choices = own.filter((_, index) => !figures[index].required);
    if (choices.length && !choices.some((field) => field.value))
      throw choices[0].refusal(`${choices.length > 1 ? 'or another figure ' : ''}is needed.`);
    const lacking = own.find((field, index) => figures[index].required && !field.value);
    if (lacking) throw lacking.refusal('is needed.');
    const given = own.filter((field) => field.value).map((field) => [field.look.path, numberIn(field)]);
    const edited = { ...times, ...Object.fromEntries(given) };
    changed = place < 0 ? [...list, edited] : list.with(place, edited);
  }

  const isDone = await confirmWith(
    title,
    [remark(advice), fieldGrid([from, to, ...own])],
    place < 0 ? 'Add' : 'Change',
    () => submit([from, to, ...own], accept),
    place < 0 ? undefined : () => (changed = list.toSpliced(place, 1)),
  );
  return isDone ? changed : null;
}

/** 8 and 8:00 are both 08:00. An instant is left for the service to check. @param {Field} field */
function timeIn(field) {
  if (/^\d{4}-\d\d-\d\dT/.test(field.value)) return field.value;
  const [, hour, minute = '00'] = /^(\d\d?)(?:[:.]([0-5]\d))?$/.exec(field.value) ?? [];
  const time = `${hour?.padStart(2, '0')}:${minute}`;
  if (!hour || time > '24:00') throw field.refusal('must be a time such as 17:00.');
  return time;
}
