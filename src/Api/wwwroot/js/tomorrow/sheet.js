// @ts-check
/** @import { Entry } from '../api/answers.js' */
import { Problem, saveAsFile, send, v1 } from '../api/client.js';
import { copyText } from '../ui/clipboard.js';
import { h } from '../ui/dom.js';
import { Field } from '../ui/field.js';
import { counted } from '../ui/numbers.js';
import { entriesUrl, nounOf } from './entry.js';

const ITEM = 'spreaddesk.separator';
const usesSemicolons = () => localStorage.getItem(ITEM) === 'semicolon';

/** The sheet's decimal mark, which this device remembers. */
export function sheetStyle() {
  const options = [
    ['comma', 'Decimal points'],
    ['semicolon', 'Decimal commas'],
  ];
  const choice = new Field({ label: 'Order sheet', options }, usesSemicolons() ? 'semicolon' : 'comma');
  choice.input.addEventListener('change', () => localStorage.setItem(ITEM, choice.value));
  return h('div', { class: 'inline' }, choice.element);
}

/** @param {Entry} entry */
export const downloadSheet = async (entry) => saveAsFile((await fetchSheet(entry)).response);

/** With tabs between its cells, as a spreadsheet pastes them. @param {Entry} entry @returns {Promise<string>} */
export async function copySheet(entry) {
  const { rows } = await fetchSheet(entry);
  await copyText(rows.map((cells) => `${cells.map((cell) => cell.replace(/\s/g, ' ')).join('\t')}\n`).join(''));
  const caution = entry.id ? '' : ' This is a preview: commit it too, so that the book knows what you bid.';
  return `Copied ${counted(rows.length - 1, 'row')}.${caution}`;
}

/** A preview's sheet is worked out anew, so it is checked against the orders on screen. @param {Entry} entry */
async function fetchSheet(entry) {
  const query = { format: 'csv', separator: usesSemicolons() ? 'semicolon' : null };
  const response = await (entry.id
    ? send(v1`/${nounOf(entry)}s/${entry.id}`, { query })
    : send(entriesUrl(entry.market, entry.date, nounOf(entry)), {
        query: { ...query, dryRun: true },
        body: entry.request,
      }));
  const rows = readCsv(await response.clone().text(), query.separator ? ';' : ',');
  if (!holds(rows, entry)) {
    const detail = 'The inputs have just changed, and the orders with them. The new preview follows in a moment.';
    throw new Problem('inputs-changed', detail);
  }
  return { response, rows };
}

/** @param {string} text @param {string} separator */
function readCsv(text, separator) {
  const cell = new RegExp(`("(?:[^"]|"")*"|[^${separator}\\r\\n]*)(${separator}|\\r?\\n)`, 'gy');
  /** @type {string[][]} */
  const rows = [[]];
  for (const [, value, end] of `${text.trimEnd()}\n`.matchAll(cell)) {
    rows[rows.length - 1].push(value.startsWith('"') ? value.slice(1, -1).replaceAll('""', '"') : value);
    if (end !== separator) rows.push([]);
  }
  return rows.slice(0, -1);
}

/** @param {string[][]} sheet @param {Entry} entry */
function holds([heading, ...rows], entry) {
  /** @type {Record<string, string | number>[]} */
  const shown = entry.orders
    ? entry.orders.flatMap(({ id, side, limitPrice, periods }) =>
        periods.map(({ start, mw }) => ({ order: id, side, limitPrice, start, mw })),
      )
    : entry.slots.map(({ buyMw, sellMw }) => ({ buyMw, sellMw }));
  const agrees = (/** @type {string} */ cell, /** @type {string | number} */ value) =>
    typeof value === 'number' ? Number(cell.replace(',', '.')) === value : cell === value;
  return (
    rows.length === shown.length &&
    shown.every((own, row) =>
      Object.entries(own).every(([name, value]) => agrees(rows[row][heading.indexOf(name)], value)),
    )
  );
}
