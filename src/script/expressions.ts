/** Writes a document's values as Python, as mpltracker/_export/script/expressions.py does. */
import rules from '../../mpltracker/_document/shared/rules.json';
import style from '../../mpltracker/_document/shared/script-style.json';
import { sizeOf } from '../recording/arrays';
import type { ArrayStore, NdArray } from '../recording/arrays';
import { InputError, unstorable } from '../recording/errors';
import type { ArrayRef, Tagged, Value } from '../recording/values';
import { className, isAllowed, isKnownModule, isWhole, tagged } from './allowed';
import { between, called, flat } from './layout';
import type { Code } from './layout';
import { arrayLiteral, float, isPacked, nested, quoted, scalar } from './literals';
import type { Names } from './names';

type Fields = Record<string, Value>;
type Of<Tag> = Tagged & { $: Tag };

const LISTS = new Map(Object.entries(style.lists));
const OBJECTS = new Map(Object.entries(style.objects));
const TICK_MAKERS = new Map(Object.entries(rules.tickMakers));
const ENDINGS = { array: '', list: '.tolist()', scalar: '[()]' };

/** A `hint` is a word for the variable that a long value gets. */
export class Expressions {
  constructor(
    protected readonly arrays: ArrayStore,
    protected readonly names: Names,
  ) {}

  value(value: Value, hint = ''): Code {
    if (Array.isArray(value)) return this.list(value, hint);
    if (typeof value !== 'object' || value === null) return scalar(value);
    switch (value.$) {
      case 'array':
        return this.stored(value.$, value, hint);
      case 'list':
      case 'scalar':
        return this.stored(value.$, value.values, hint);
      case 'float':
        return float(Number(value.value));
      case 'int':
        return String(BigInt(value.value));
      case 'tuple': {
        const items = value.items.map((item) => this.value(item));
        return { start: '(', items, end: items.length === 1 ? ',)' : ')' };
      }
      case 'dict':
        return this.mapping(value.entries);
      case 'date':
      case 'datetime':
      case 'timedelta':
        return this.time(value);
      case 'column':
        return this.column(value, hint);
      case 'object':
        return this.object(value.type, value.fields);
      case 'ref':
        if (this.names.mayBeText(value))
          throw new InputError('it is given the result of a call that may be text');
        if (this.names.mayBeMapping(value))
          throw new InputError("it is given one of matplotlib's mappings");
    }
    return this.subject(value);
  }

  /**
   * Writes the object of a call. Any reference is safe here, since text has no method that draws.
   */
  subject(value: Of<'ref' | 'opaque'>): string {
    if (value.$ === 'opaque') throw unstorable(value.type);
    const variable = this.names.results.get(value.id);
    if (!variable) throw new InputError('it needs the result of a call that was left out');
    const steps = (value.path ?? []).map((step, i, path) => {
      // An axis makes its ticks on demand.
      const [maker, following] = [TICK_MAKERS.get(step as string), path[i + 1]];
      if (maker && typeof following === 'number') return `.${maker}(${following + 1})`;
      if (typeof step !== 'string')
        return `[${flat(this.value(typeof step === 'number' ? step : step.key))}]`;
      if (step === 'key_boxes')
        return `.findobj(${this.names.qualified('matplotlib.offsetbox', 'DrawingArea')})`;
      if (step === 'children') return '.get_children()';
      if (!isAllowed('attributes', step))
        throw new InputError(`a recording may not read "${step}"`);
      return `.${step}`;
    });
    return variable + steps.join('');
  }

  mapping(entries: [Value, Value][]): Code {
    const items = entries.map(([key, item]) =>
      between(`${flat(this.value(key))}: `, this.value(item, typeof key === 'string' ? key : '')),
    );
    return { start: '{', items, end: '}' };
  }

  keywords(entries: [string, Value][]): Code[] {
    return entries.map(([key, value]) =>
      /^[A-Za-z_]\w*$/.test(key) && !isWhole(style.keywords, key)
        ? between(`${key}=`, this.value(value, key))
        : between('**', this.mapping([[key, value]])),
    );
  }

  private apart(key: string, hint: string, write: () => Code): string {
    const known = this.names.data.get(key) ?? [this.names.fresh(hint), write()];
    this.names.data.set(key, known);
    return known[0];
  }

  protected list(items: Value[], hint: string): Code {
    const code = { start: '[', items: items.map((item) => this.value(item)), end: ']' };
    const isData = items.length > style.longestInline && !JSON.stringify(items).includes('<id:');
    return isData ? this.apart(flat(code), hint, () => code) : code;
  }

  protected stored(tag: keyof typeof ENDINGS, reference: ArrayRef, hint: string): Code {
    const array = this.arrays.get(reference);
    const write = (): Code => {
      if (tag === 'list' && !isPacked(array)) return nested(array);
      let code = this.array(array);
      if (array.mask) {
        const mask = this.array({ dtype: 'bool', shape: array.shape, values: array.mask });
        code = called('np.ma.array', code, between('mask=', mask));
      }
      return between('', code, ENDINGS[tag]);
    };
    const isLong = sizeOf(array.shape) > style.longestInline;
    return isLong ? this.apart(`${tag} ${reference.id}`, hint, write) : write();
  }

  private array(array: NdArray): Code {
    if (isPacked(array)) this.names.need('import base64');
    return arrayLiteral(array);
  }

  private time(value: Of<'date' | 'datetime' | 'timedelta'>): Code {
    const kind = this.names.qualified('datetime', value.$);
    if (value.$ === 'timedelta')
      return called(kind, between('microseconds=', this.value(value.microseconds)));
    const zone = value.zone === undefined ? '' : `.astimezone(${this.zone(value.zone)})`;
    return `${kind}.fromisoformat(${quoted(value.value.replace(/(\.\d{6})\d+/, '$1'))})${zone}`;
  }

  private zone(name: string): string {
    if (name === 'UTC') return this.names.qualified('datetime', 'timezone.utc');
    if (/^[-+]/.test(name))
      return this.names.qualified('datetime', `datetime.strptime(${quoted(name)}, '%z').tzinfo`);
    return this.names.qualified('zoneinfo', `ZoneInfo(${quoted(name)})`);
  }

  protected column(column: Of<'column'>, hint: string): Code {
    const { values, name, unit, index, converted, ordinals } = column;
    const code = this.value(ordinals ?? values, name || hint);
    if (converted) {
      return called(this.names.qualified('astropy.units', 'Quantity'), code, quoted(unit ?? ''));
    }
    if (index === undefined) return code;
    this.names.need('import pandas as pd');
    const named = name ? [`name=${quoted(name)}`] : [];
    return called('pd.Series', code, this.value(index, 'index'), ...named);
  }

  protected object(kind: string, fields: Fields): Code {
    if (Array.isArray(fields.parts) && isAllowed('transforms', kind)) {
      const parts = fields.parts.map((part) => this.value(part));
      if (kind === 'ScaledTranslation' && parts.length) parts[0] = between('*', parts[0]);
      return called(this.names.qualified('matplotlib.transforms', kind), ...parts);
    }
    const entry = OBJECTS.get(kind);
    if (entry) return this.byTable(entry, fields);
    const template = LISTS.get(kind);
    if (template) return this.byTemplate(template, fields);
    switch (kind) {
      case 'masked':
        return 'np.ma.masked';
      case 'zone':
        return this.zone(String(fields.name));
      case 'class':
        return this.class(String(fields.module), String(fields.name));
      case 'instance':
        return this.instance(fields);
      case 'Cycler':
        return called(this.names.qualified('cycler', 'cycler'), ...this.keywords(sorted(fields)));
      case 'Colormap':
        return this.colormap(fields);
      case 'DataFrame':
        return this.dataFrame(fields);
      case 'Time':
        return this.astropyTime(fields);
      default:
        throw new InputError(`it was given a ${kind}, which cannot be written out`);
    }
  }

  private byTable(entry: { call: string; fields: string[] }, fields: Fields): Code {
    const items = entry.fields.map((name) =>
      between(
        name.endsWith('=') ? name : '',
        this.value(field(fields, name.replace('=', '')), name),
      ),
    );
    const dot = entry.call.lastIndexOf('.');
    const [module, name] = [entry.call.slice(0, dot), entry.call.slice(dot + 1)];
    return called(dot < 0 ? name : this.names.qualified(module, name), ...items);
  }

  private byTemplate(template: string, fields: Fields): string {
    return template.replace(/\{(\w+)\}/g, (_, name: string) =>
      flat(this.value(field(fields, name), name)),
    );
  }

  private class(module: string, name: string): string {
    if (module === 'builtins' && name === 'tuple') return name;
    if (!isKnownModule(module))
      throw new InputError(
        `it was given the class ${module}.${name}, which a recording cannot hold`,
      );
    return this.names.qualified(...className(module, name));
  }

  private instance(fields: Fields): Code {
    const [kind, given] = [tagged(field(fields, 'class')), tagged(field(fields, 'arguments'))];
    if (kind?.$ !== 'object' || given?.$ !== 'dict') throw new InputError('an object is damaged');
    const head = flat(this.object('class', kind.fields));
    return called(head, ...this.keywords(given.entries.map(([key, item]) => [String(key), item])));
  }

  private colormap(fields: Fields): Code {
    const name = this.value(field(fields, 'name'));
    const base = fields.own
      ? called('plt.get_cmap', name)
      : called(
          this.names.qualified('matplotlib.colors', 'ListedColormap'),
          this.value(field(fields, 'colors'), 'colors'),
          name,
        );
    const ends = this.keywords(['under', 'over', 'bad'].map((end) => [end, field(fields, end)]));
    return called(`${flat(base)}.with_extremes`, ...ends);
  }

  private dataFrame(fields: Fields): Code {
    const [names, columns] = [
      this.listed(field(fields, 'names')),
      this.listed(field(fields, 'columns')),
    ];
    this.names.need('import pandas as pd');
    const table = this.mapping(names.map((name, i) => [name, columns[i] ?? null]));
    return called('pd.DataFrame', table, this.value(field(fields, 'index'), 'index'));
  }

  private listed(value: Value): Value[] {
    if (Array.isArray(value)) return value;
    const stored = tagged(value);
    if (stored?.$ !== 'list') throw new InputError('a table is damaged');
    const { dtype, values } = this.arrays.get(stored.values);
    const tag = dtype === 'int64' ? 'int' : 'float';
    return Array.from(
      values as ArrayLike<number>,
      (each) => ({ $: tag, value: String(each) }) as Value,
    );
  }

  private astropyTime(fields: Fields): Code {
    const days = ['jd1', 'jd2'].map((name) => this.value(field(fields, name), 'days'));
    const scale = this.keywords([['scale', field(fields, 'scale')]]);
    const time = called(
      this.names.qualified('astropy.time', 'Time'),
      ...days,
      "format='jd'",
      ...scale,
    );
    if (fields.format === 'jd' || fields.format === 'mjd')
      return between('', time, `.${fields.format}`);
    return called('np.asarray', between('', time, '.isot'), "'M8[ms]'");
  }
}

export function sorted(fields: Fields): [string, Value][] {
  return Object.entries(fields).sort(([a], [b]) => (a < b ? -1 : 1));
}

function field(fields: Fields, name: string): Value {
  if (!Object.hasOwn(fields, name)) throw new InputError(`an object lacks its ${name}`);
  return fields[name];
}
