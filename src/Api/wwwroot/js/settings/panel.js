// @ts-check
/** @import { Market, SavedBattery, ScheduleRequest } from '../api/answers.js' */
/** @import { Setting } from './catalogue.js' */
import { listAll, send, v1 } from '../api/client.js';
import { param, setParams } from '../shell/route.js';
import { confirmWith } from '../ui/dialog.js';
import { disclosure, fill, h, remark, row } from '../ui/dom.js';
import { clearErrors, Field, fieldGrid, submit } from '../ui/field.js';
import { batterySettings, paramOf, strategySettings, textOf, valueOf } from './catalogue.js';

/** @param {AbortSignal} [signal] @returns {Promise<SavedBattery[]>} */
export const savedBatteries = (signal) => listAll(v1`/batteries`, { signal });

/** The battery and the strategy. A request holds exactly what the fields show, and the URL follows them. */
export class SettingsPanel {
  /** @type {Map<Setting, Field>} */
  #fields = new Map();
  #battery;
  #saved;
  #lastName = '';
  #choice = new Field({ path: 'battery.name', label: 'Saved battery', options: [], wide: true });

  /**
   * @param {Market} market
   * @param {SavedBattery[]} saved
   * @param {() => void} changed
   * @param {string[]} [leftOut] Paths that this view has no use for.
   */
  constructor(market, saved, changed, leftOut = []) {
    const strategy = strategySettings(market.currency).filter(({ path }) => !leftOut.includes(path));
    this.#battery = batterySettings(market.currency);
    this.#saved = saved;
    this.changed = changed;
    for (const setting of [...this.#battery, ...strategy]) {
      const field = new Field(setting, param(paramOf(setting)) ?? setting.initial);
      this.#fields.set(setting, field);
      field.input.addEventListener('input', () => {
        if (this.#battery.includes(setting)) this.#choice.value = '';
        this.#publish();
      });
    }
    this.#choice.input.addEventListener('input', () => {
      this.#choose(this.#choice.value);
      this.#publish();
    });
    this.#choose(param('battery') ?? '');
    this.#arrange();

    const save = h('button', { type: 'button', class: 'quiet', click: () => this.#save() }, 'Save…');
    const reset = h(
      'button',
      { type: 'button', class: 'quiet', title: 'Put every setting back to its default', click: () => this.#reset() },
      'Reset',
    );
    this.element = h(
      'section',
      { class: 'card settings', 'aria-label': 'Settings' },
      h(
        'div',
        {},
        h('div', { class: 'card-head' }, h('h2', {}, 'Battery'), row(reset, save)),
        this.#group(this.#battery, 'More battery settings', this.#choice),
      ),
      h(
        'div',
        {},
        h('div', { class: 'card-head' }, h('h2', {}, 'Strategy')),
        this.#group(strategy, 'Lots, limit and settlement'),
      ),
    );
  }

  get fields() {
    return [this.#choice, ...this.#fields.values()];
  }

  /** @returns {ScheduleRequest} */
  read() {
    clearErrors(this.fields);
    /** @type {Record<string, Record<string, unknown>>} */
    const parts = { battery: { name: this.#choice.value || undefined }, model: {}, top: {} };
    for (const [setting, field] of this.#fields) {
      const [name, part = 'top'] = setting.path.split('.').reverse();
      if (!field.input.disabled) parts[part][name] = valueOf(setting, field);
    }
    return /** @type {ScheduleRequest} */ (
      /** @type {unknown} */ ({ ...parts.top, battery: parts.battery, model: parts.model })
    );
  }

  /**
   * A fold opens when it holds something other than the default.
   * @param {Setting[]} settings
   * @param {string} summary
   * @param {...Field} leading
   */
  #group(settings, summary, ...leading) {
    const own = [...this.#fields].filter(([setting]) => settings.includes(setting));
    const folded = own.filter(([setting]) => setting.more);
    const more = disclosure(summary, fieldGrid(folded.map(([, field]) => field)));
    more.open = folded.some(([setting, field]) => field.value !== (setting.initial ?? ''));
    return [fieldGrid([...leading, ...own.filter(([setting]) => !setting.more).map(([, field]) => field)]), more];
  }

  /** @param {string} name */
  #choose(name) {
    fill(
      this.#choice.input,
      new Option('None: as set below', ''),
      this.#saved.map((saved) => new Option(saved.name, saved.name)),
    );
    this.#choice.value = name;
    this.#lastName = name || this.#lastName;
    const chosen = this.#saved.find((saved) => saved.name === name);
    if (!chosen) return;
    const values = new Map(Object.entries(chosen.battery).map(([key, value]) => [`battery.${key}`, value]));
    for (const [setting, field] of this.#fields) {
      if (this.#battery.includes(setting)) field.value = textOf(setting, values.get(setting.path));
    }
  }

  /** Turns off the fields that the others make meaningless. */
  #arrange() {
    const values = new Map([...this.#fields].map(([setting, field]) => [setting.path, field.value]));
    for (const [{ path, replacedBy }, field] of this.#fields) {
      const otherModel = path.startsWith('model.') && path !== 'model.name' && values.get('model.name') !== 'paper';
      field.element.hidden = otherModel;
      field.input.disabled = otherModel || (replacedBy?.every((other) => values.get(other)) ?? false);
    }
  }

  #publish() {
    const name = this.#choice.value;
    const typed = [...this.#fields].map(([setting, { value }]) => {
      const implied = value === (setting.initial ?? '') || (name && this.#battery.includes(setting));
      return [paramOf(setting), implied ? null : value];
    });
    setParams({ battery: name || null, ...Object.fromEntries(typed) });
    this.#arrange();
    this.changed();
  }

  #reset() {
    for (const [setting, field] of this.#fields) field.value = setting.initial ?? '';
    this.#choice.value = '';
    this.#publish();
  }

  #save() {
    const name = new Field({ path: 'name', label: 'Name' }, this.#lastName);
    const advice = remark(
      'Everyone who uses this service can then choose it. A battery already saved under the name is replaced.',
    );
    return confirmWith('Save this battery', [name.element, advice], 'Save', () =>
      submit([name, ...this.fields], async () => {
        if (/^\.{0,2}$/.test(name.value)) throw name.refusal('needs a value.');
        await send(v1`/batteries/${name.value}`, { method: 'PUT', body: { ...this.read().battery, name: undefined } });
        this.#saved = await savedBatteries();
        this.#choose(name.value);
        this.#publish();
      }),
    );
  }
}
