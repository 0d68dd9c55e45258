// @ts-check
/** @import { Import, Market } from '../api/answers.js' */
/** @import { FieldLook } from '../ui/field.js' */
import { ask, onlyOnce, Problem, v1 } from '../api/client.js';
import { card, disclosure, h, remark, row } from '../ui/dom.js';
import { blame, clearErrors, Field, fieldGrid } from '../ui/field.js';
import { action } from '../ui/notices.js';
import { counted } from '../ui/numbers.js';
import { Region } from '../ui/region.js';
import { cautions, receipt, storeLabel } from './receipt.js';
import { SERIES } from './series.js';
import { report } from './uploadReport.js';

const LARGEST_UPLOAD = 100 * 2 ** 20;
const AS_FOUND = ['', 'As found'];

/**
 * What a file may not say. A refusal names the one that it needs.
 * @type {(FieldLook & { path: string })[]}
 */
const OPTIONS = [
  { path: 'series', label: 'Series in the file', options: [AS_FOUND, ...SERIES] },
  { path: 'timeZone', label: 'Time zone', placeholder: 'e.g. UTC' },
  { path: 'unit', label: 'Unit', placeholder: 'e.g. GW' },
  {
    path: 'dateOrder',
    label: 'Date order',
    options: [AS_FOUND, ['dayFirst', 'Day first'], ['monthFirst', 'Month first']],
  },
  {
    path: 'decimalMark',
    label: 'Decimals',
    options: [AS_FOUND, ['point', 'Point: 1,234.5'], ['comma', 'Comma: 1.234,5']],
  },
  { path: 'stamps', label: 'Times mark', options: [AS_FOUND, ['start', 'The start'], ['end', 'The end']] },
  {
    path: 'minutes',
    label: 'Row length',
    options: [AS_FOUND, ...['15', '30', '60'].map((minutes) => [minutes, `${minutes} min`])],
  },
  { path: 'zone', label: 'Bidding zone', placeholder: 'e.g. DK1' },
  { path: 'sheet', label: 'Sheet' },
  { path: 'columns', label: 'Columns', placeholder: 'e.g. time:Date,price:EPEX Spot,load:4', wide: true },
];

/**
 * Files are read once as a dry run, and stored only when that preview is confirmed.
 * @param {Market} market
 * @param {AbortSignal} lifetime
 * @param {() => void} stored
 */
export function uploadCard(market, lifetime, stored) {
  const url = v1`/markets/${market.id}/imports`;
  const options = OPTIONS.map((look) => new Field(look));
  const preview = new Region(lifetime, (error) => blame(options, error));
  /** @type {File[]} */
  let files = [];

  const show = () =>
    files.length &&
    preview.show(`Reading ${counted(files.length, 'file')}`, async ({ signal }) => {
      clearErrors(options);
      if (files.reduce((size, file) => size + file.size, 0) > LARGEST_UPLOAD)
        throw new Problem('too-large', 'Files may come to 100 MB at a time. Zip them, or send fewer.');
      const [body, query] = [
        new FormData(),
        Object.fromEntries(options.map((field) => [field.look.path, field.value])),
      ];
      files.forEach((file) => body.append('file', file));
      /** @type {Import} */
      const read = await ask(url, { query: { ...query, dryRun: true }, body, signal });

      const [outcome, headers] = [h('div'), onlyOnce()];
      const confirm = action(
        `${storeLabel(read)} in ${market.id}`,
        outcome,
        async () => {
          /** @type {Import} */
          const answer = await ask(url, { query, body, headers });
          reset();
          stored();
          await preview.show('Storing', async () => receipt(market.id, answer, stored));
        },
        'primary',
      );
      const discard = h('button', { type: 'button', click: reset }, 'Discard');
      return [
        remark(
          `Preview of ${files.map((file) => file.name).join(', ')}. `,
          read.stored > 0 ? 'Nothing is stored yet.' : 'Nothing in it is new.',
        ),
        ...report(read, market),
        ...cautions(read, true),
        row(read.stored > 0 && confirm, discard),
        outcome,
      ];
    });

  /** Options go too: one left over from the last file would misread the next. */
  function reset() {
    files = [];
    options.forEach((field) => {
      field.value = '';
    });
    preview.clear();
  }

  options.forEach((field) => field.input.addEventListener('change', show));
  return card(
    'Upload files',
    remark('SMARD, ENTSO-E, Energy-Charts, or any table'),
    dropZone((chosen) => {
      files = chosen;
      show();
    }),
    preview.element,
    disclosure('How to read them', fieldGrid(options)),
  );
}

/** @param {(files: File[]) => void} chosen */
function dropZone(chosen) {
  const input = h('input', { type: 'file', multiple: true, class: 'unseen' });
  const zone = h(
    'label',
    { class: 'drop' },
    input,
    h('strong', {}, 'Drop files here, or choose them'),
    h('small', {}, 'CSV, xlsx, JSON, XML or a zip of these; up to 100 MB'),
  );
  input.addEventListener('change', () => {
    chosen([...(input.files ?? [])]);
    input.value = '';
  });
  for (const name of /** @type {const} */ (['dragover', 'dragleave', 'drop'])) {
    zone.addEventListener(name, (event) => {
      event.preventDefault();
      zone.classList.toggle('over', name === 'dragover');
      if (name === 'drop') chosen([...(event.dataTransfer?.files ?? [])]);
    });
  }
  return zone;
}
