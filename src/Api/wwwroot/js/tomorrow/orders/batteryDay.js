// @ts-check
/** @import { DayAxis } from '../../day/axis.js' */
/** @import { DayDesk } from '../../day/desk.js' */
/** @import { Morning } from '../morning.js' */
import { ruler, timeline } from '../../day/lanes.js';
import { describePeriod, KINDS, PERIOD_KINDS } from '../../settings/periods.js';
import { numberIn } from '../../settings/values.js';
import { confirmWith } from '../../ui/dialog.js';
import { button, h, remark } from '../../ui/dom.js';
import { Field, submit } from '../../ui/field.js';
import { level } from '../../ui/numbers.js';
import { resume } from '../resume.js';

/**
 * The start and end charge, limits, reserves and outages on a timeline. Those of a commit can only be read.
 * @param {DayAxis} axis
 * @param {Morning} morning
 * @param {DayDesk} desk
 */
export function batteryDay(axis, { entry, day }, desk) {
  const [{ periods }, battery, isFixed] = [desk.settings, entry?.request.battery, Boolean(entry?.id)];
  const lanes = KINDS.map((kind) => ({
    title: PERIOD_KINDS[kind].lane,
    blocks: (isFixed ? (battery?.[kind] ?? []) : periods.of(kind)).map((period) => ({
      period,
      text: describePeriod(kind, period),
      edit: isFixed ? undefined : () => periods.edit(kind, period),
    })),
    add: isFixed ? undefined : (/** @type {{ from: string, to: string }} */ period) => periods.edit(kind, period),
  })).filter(({ blocks }) => !isFixed || blocks.length);
  if (entry?.id) {
    const change = button('Change limits, reserves or charge', () => resume(entry, day, desk), 'quiet');
    return [timeline(axis, lanes), h('div', { class: 'lane-ends' }, change)];
  }

  /** @param {string} path @param {number | undefined} share */
  function end(path, share) {
    const { label } = desk.settings.field(path).look;
    const text = share === undefined ? `${label}…` : `${label} ${level(share)}`;
    return button(text, () => editCharge(path, desk), 'quiet');
  }

  const start = entry?.startedFrom ? entry.startedFrom.chargeMwh / (battery?.capacityMwh ?? 1) : battery?.initialCharge;
  const usualEnd = battery && Math.max(battery.initialCharge ?? 0, battery.minCharge ?? 0);
  return [
    !entry && ruler(axis),
    timeline(axis, lanes),
    h(
      'div',
      { class: 'lane-ends' },
      end('battery.initialCharge', start),
      remark('Drag along a strip to add to it'),
      end('battery.finalCharge', battery?.finalCharge ?? usualEnd),
    ),
  ];
}

/** @param {string} path @param {DayDesk} desk */
async function editCharge(path, { settings }) {
  const { look, value } = settings.field(path);
  const field = new Field({ ...look, label: 'Share of capacity' }, value);
  const check = () => submit([field], async () => field.value && numberIn(field));
  if (await confirmWith(look.label, field.element, 'Change', check)) settings.set(path, field.value);
}
