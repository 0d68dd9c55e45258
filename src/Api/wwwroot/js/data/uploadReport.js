// @ts-check
/** @import { Import, Market } from '../api/answers.js' */
import { disclosure, h, remark, table } from '../ui/dom.js';
import { counted, plain } from '../ui/numbers.js';
import { dateAndTime } from '../ui/times.js';
import { titleOf, unitOf } from './series.js';

/** What was read in some files, and what was left out. @param {Import} read @param {Market} market */
export const report = ({ series, ignored, licences }, market) => [
  table('What was read', series, [
    {
      title: 'Series',
      words: true,
      cell: ({ name, minutes }) => [titleOf(name), h('small', {}, `${minutes.join(', ')} min`)],
    },
    { title: 'From, until', words: true, cell: ({ start, end }) => [dateAndTime(start), h('br'), dateAndTime(end)] },
    {
      title: 'Range',
      cell: ({ name, minimum, maximum }) => [
        `${plain(minimum)} to ${plain(maximum)}`,
        h('small', {}, unitOf(name, market.currency)),
      ],
    },
    { title: 'Read', cell: (own) => plain(own.read) },
    { title: 'New', cell: (own) => plain(own.added) },
    { title: 'Replaced', cell: (own) => plain(own.replaced) },
    { title: 'Gaps', cell: (own) => plain(own.gapCount) },
  ]),
  disclosure(
    'Where each came from',
    table(
      'Columns',
      series.flatMap(({ name, columns }) => columns.map((column) => ({ ...column, name }))),
      [
        { title: 'Series', words: true, cell: ({ name }) => titleOf(name) },
        {
          title: 'Column',
          words: true,
          cell: ({ column, file, source }) => [column, h('small', {}, `${file} (${source})`)],
        },
        { title: 'Unit', words: true, cell: ({ unit }) => unit },
        { title: 'Times', words: true, cell: ({ timeZone }) => timeZone },
      ],
    ),
  ),
  ignored.length > 0 &&
    disclosure(
      `${counted(ignored.length, 'part')} left out`,
      table('Left out', ignored, [
        { title: 'Part', words: true, cell: ({ part, file }) => [part, h('small', {}, file)] },
        { title: 'Why', words: true, cell: ({ reason }) => reason },
      ]),
    ),
  ...licences.map((licence) => remark(licence)),
];
