// @ts-check
// Between what is typed in a setting's field and what the API takes.
/** @import { DeskRequest } from '../api/answers.js' */
/** @import { Field } from '../ui/field.js' */
/** @import { Setting } from './catalogue.js' */
import { readNumber } from '../ui/numbers.js';

/** Without binary dust: 92.1% is 0.921. @param {number} value */
const tidy = (value) => Number(value.toPrecision(12));

/**
 * What a field means to the API; undefined when it is empty.
 * @param {Setting} setting
 * @param {Field} field
 */
export function valueOf(setting, field) {
  const text = field.value;
  if (!text && setting.initial && !setting.optional) throw field.refusal('needs a value.');
  if (!text) return undefined;
  if (setting.form === 'names') return text.split(/\s*[,;]\s*/);
  if (setting.form === 'flag') return text === 'true';
  return setting.numeric ? numberIn(field, setting.small) : text;
}

/**
 * A percentage becomes a fraction.
 * @param {Field} field
 * @param {boolean} [isSmall] Whether less than 1% is usual, and so not a fraction typed by mistake.
 */
export function numberIn(field, isSmall) {
  const [text, isShare] = [field.value, field.look.unit === '%'];
  const digits = isShare ? text.replace(/%$/, '') : text;
  const [point, comma] = [readNumber(digits, 'point'), readNumber(digits, 'comma')];
  if (text.includes(',') && point !== null && comma !== null)
    throw field.refusal(`could be ${point} or ${comma}. Write one of those.`);
  const value = point ?? comma;
  if (value === null) throw field.refusal('must be a number.');
  if (!isShare) return value;
  if (value > 0 && value <= 1 && digits === text && !isSmall)
    throw field.refusal(`is in per cent. Write ${tidy(value * 100)}, or ${value}% if you mean that.`);
  return tidy(value / 100);
}

/**
 * What a setting's field would hold to make a request whose defaults the service has filled in.
 * @param {Setting} setting
 * @param {DeskRequest} request
 */
export function textIn(setting, request) {
  const { path, numeric, initial, optional } = setting;
  const value = path.split('.').reduce((part, name) => Object(part)[name], /** @type {unknown} */ (request));
  if (path === 'orderType') return request.orderType ?? 'schedule';
  if (path === 'maxLoss') return request.gate === 'day' ? textOf(setting, value ?? 0) : '';
  if (path === 'model.families' && request.model.families?.length === 6) return '';
  const text = numeric ? textOf(setting, value) : [value || []].flat().join(', ');
  return text || (optional ? '' : (initial ?? ''));
}

/**
 * A value of the API as its field shows it.
 * @param {{ unit?: string, small?: boolean }} setting
 * @param {unknown} value
 */
export function textOf({ unit, small }, value) {
  if (typeof value !== 'number') return '';
  return unit === '%' ? `${tidy(value * 100)}${value > 0 && value <= 0.01 && !small ? '%' : ''}` : String(value);
}
