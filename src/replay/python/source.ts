/** Writes a log as Python: short lines to read, or a whole program with its data. */
import type { ArrayStore, NdArray } from '../../recording/arrays';
import { sizeOf } from '../../recording/arrays';
import { toBase64 } from '../../recording/bytes';
import { InputError, messageOf } from '../../recording/errors';
import { callName } from '../../recording/format';
import type { ArrayRef, Call, RecordingDocument, Tagged, Value } from '../../recording/format';
import { violation } from '../../recording/validate';
import { checkCall, checkSetting, isAllowed, isTextAttribute, isTextResult } from './allowed';

const MOST_LISTED = 8;
const LONGEST_LITERAL = 200;
const KEYWORDS =
  /^(and|as|assert|async|await|break|class|continue|def|del|elif|else|except|finally|for|from|global|if|import|in|is|lambda|nonlocal|not|or|pass|raise|return|try|while|with|yield|None|True|False)$/;
const RETURNS_LIST =
  /^(plot|step|loglog|semilog[xy]|fill|stackplot|eventplot|bar_label|clabel|plot3D|triplot|findobj|[gs]et_\w*(tick(s|labels|lines)|lines|texts|patches|images|children|axes))$/;
const STEMS: [RegExp, string[]][] = [
  [/^(figure|gcf|Figure)$/, ['fig']],
  [/^(subplots|subplot_mosaic)$/, ['fig', 'ax']],
  [/^(gca|axes|add_axes|subplot|add_subplot)$/, ['ax']],
];
const IMPORTS = new Map(
  Object.entries({
    Cycler: 'from cycler import cycler',
    Path: 'import matplotlib.path',
    Colormap: 'import matplotlib.colors',
    FontProperties: 'import matplotlib.font_manager',
    DataFrame: 'import pandas as pd',
  }),
);

type Reference = Extract<Tagged, { $: 'ref' }>;

function isReference(value: Value): value is Reference {
  return typeof value === 'object' && value !== null && '$' in value && value.$ === 'ref';
}

export class PythonSource {
  /** The lines for each call. */
  readonly statements: string[];
  private readonly variables = new Map<string, string>();
  private readonly counts = new Map<string, number>();
  private readonly imports = new Set(['import matplotlib.pyplot as plt', 'import numpy as np']);
  private readonly used = new Set<string>();
  private readonly texts = new Set<string>();

  /** Unless `whole`, long arrays are summarised, and so the lines are only for reading. */
  constructor(
    { calls }: RecordingDocument,
    private readonly arrays: ArrayStore,
    private readonly whole: boolean,
  ) {
    for (const call of calls) {
      const { obj, args, kwargs, rc } = (call as Call | null) ?? {};
      for (const id of JSON.stringify([obj, args, kwargs, rc]).match(/<id:\w+>/g) ?? [])
        this.used.add(id);
    }
    this.statements = calls.map((call) => this.statement(call));
  }

  get program(): string {
    const imports = [...this.imports].sort(
      (a, b) => Number(a[0] === 'f') - Number(b[0] === 'f') || (a < b ? -1 : 1),
    );
    return [...imports, '', ...this.statements.filter(Boolean), 'plt.show()', ''].join('\n');
  }

  private statement(call: Call): string {
    const comment = (error: unknown): string =>
      `# Left out: ${JSON.stringify(messageOf(error)).slice(1, -1)}.`;
    const attempt = (write: () => string): string => {
      try {
        return write();
      } catch (error) {
        return comment(error);
      }
    };
    const fault = violation('Call', { ...call, outputs: [] });
    if (fault) return comment(`the call is damaged: ${fault}`);
    const settings = Object.entries(call.rc ?? {}).map(([name, value]) =>
      attempt(() => {
        if (this.whole) checkSetting(name, value, this.arrays);
        // rcParams hold a colormap by its name.
        return name === 'image.cmap' && typeof value !== 'string'
          ? `plt.colormaps.register(${this.value(value)}, name="recorded", force=True)\nplt.rcParams["image.cmap"] = "recorded"`
          : `plt.rcParams[${this.value(name)}] = ${this.value(value)}`;
      }),
    );
    const lines = !call.rc
      ? []
      : this.whole
        ? ['plt.rcdefaults()', ...settings]
        : [`# With ${settings.length} changed rcParams`];
    return [...lines, ...(call.func === null ? [] : [attempt(() => this.call(call))])].join('\n');
  }

  private call(call: Call): string {
    const { obj, func, args, kwargs, returns } = call;
    const name = callName(call);
    if (this.whole) checkCall(call, this.arrays);
    const words = args.map((value, i) =>
      name === 'setp' && i === 0 ? this.subject(value) : this.value(value),
    );
    for (const [key, value] of Object.entries(kwargs)) {
      words.push(
        /^[A-Za-z_]\w*$/.test(key) && !KEYWORDS.test(key)
          ? `${key}=${this.value(value)}`
          : `**{${this.value(key)}: ${this.value(value)}}`,
      );
    }
    let head = `plt.${name}`;
    if (obj !== null && typeof obj === 'object' && obj.$ !== 'ref' && obj.$ !== 'opaque')
      throw new InputError('its object is not one that a call made');
    if (obj !== null)
      head = `${this.subject(typeof obj === 'string' ? { $: 'ref', id: obj } : obj)}.${name}`;
    else if (typeof func === 'object')
      head = name === 'Figure' ? 'plt.figure' : this.qualified(func?.__module__ ?? '', name);
    else if (name.includes('.'))
      head = this.qualified(
        func.slice(0, func.lastIndexOf('.')),
        func.slice(func.lastIndexOf('.') + 1),
      );
    const text =
      name === '__getitem__'
        ? `${head.slice(0, -name.length - 1)}[${words[0]}]`
        : `${head}(${words.join(', ')})`;
    this.noteTexts(call);
    return this.assignment(name, returns, obj !== null) + text;
  }

  /** Text has no method that draws, so any reference will do for what a call acts on. */
  private subject(value: Value): string {
    return isReference(value) ? this.reference(value) : this.value(value);
  }

  private mayBeText({ id, path = [] }: Reference): boolean {
    const last = path.filter((step) => typeof step === 'string').pop();
    return last === undefined ? this.texts.has(id) : isTextAttribute(last);
  }

  private noteTexts(call: Call): void {
    const [name, { obj, returns }] = [callName(call), call];
    const subject: Value = typeof obj === 'string' ? { $: 'ref', id: obj } : obj;
    const inherits = name === '__getitem__' && isReference(subject) && this.mayBeText(subject);
    returns.forEach((id, i) => {
      if (inherits || isTextResult(`${name} ${i} of ${returns.length}`)) this.texts.add(id);
    });
  }

  private assignment(name: string, ids: string[], isMethod: boolean): string {
    const wanted = (id: string): boolean => this.used.has(id) && !this.variables.has(id);
    if (!ids.some(wanted)) return '';
    const stems =
      STEMS.find(([pattern]) => pattern.test(name))?.[1].slice(
        isMethod && name.startsWith('subplot') ? 1 : 0,
      ) ?? [];
    const usual = /^(plot|step|loglog|semilog)/.test(name)
      ? 'line'
      : name.toLowerCase().replace(/^.*\.|^([gs]et|add)_|[^a-z]/g, '') || 'item';
    const targets = ids.map((id, i) => {
      if (!wanted(id)) return '_';
      const stem = stems[i] ?? usual;
      const count = (this.counts.get(stem) ?? 0) + 1;
      this.counts.set(stem, count);
      this.variables.set(
        id,
        count === 1 && ['fig', 'ax', 'line'].includes(stem) ? stem : `${stem}${count}`,
      );
      return this.variables.get(id);
    });
    return ids.length === 1 && RETURNS_LIST.test(name)
      ? `(${targets[0]},) = `
      : `${targets.join(', ')} = `;
  }

  private qualified(module: string, name: string): string {
    this.imports.add(`import ${module}`);
    return this.whole ? `${module}.${name}` : name;
  }

  private value(value: Value): string {
    if (value === null) return 'None';
    if (typeof value === 'boolean') return value ? 'True' : 'False';
    if (Array.isArray(value)) return `[${this.listed(value.length, (i) => this.value(value[i]))}]`;
    if (typeof value !== 'object') return JSON.stringify(value);
    switch (value.$) {
      case 'array':
        return this.array(value);
      case 'list':
      case 'scalar':
        return (
          this.array(value.values) + (!this.whole ? '' : value.$ === 'list' ? '.tolist()' : '[()]')
        );
      case 'float':
      case 'int':
        return `${value.$}(${this.value(value.value)})`;
      case 'tuple':
        return `(${this.listed(value.items.length, (i) => this.value(value.items[i]))}${value.items.length === 1 ? ',' : ''})`;
      case 'dict':
        return `{${value.entries.map(([key, item]) => `${this.value(key)}: ${this.value(item)}`).join(', ')}}`;
      case 'date':
      case 'datetime':
        return `${this.qualified('datetime', value.$)}.fromisoformat(${this.value(value.value.replace(/(\.\d{6})\d+/, '$1'))})`;
      case 'timedelta':
        return `${this.qualified('datetime', 'timedelta')}(microseconds=${this.value(value.microseconds)})`;
      case 'column':
        if (value.index === undefined || !this.whole) return this.value(value.values);
        this.imports.add('import pandas as pd');
        return `pd.Series(${this.value(value.values)}, ${this.value(value.index)}, name=${this.value(value.name ?? null)})`;
      case 'object':
        return this.object(value);
      case 'ref':
        if (this.whole && this.mayBeText(value))
          throw new InputError('a call is given the result of one that may be text');
        return this.reference(value);
      case 'opaque':
        if (this.whole)
          throw new InputError(`a call was given a ${value.type}, which a recording cannot hold`);
        return `<${value.type}>`;
    }
  }

  private listed(length: number, item: (index: number) => string): string {
    const shown = Array.from(
      { length: this.whole ? length : Math.min(length, MOST_LISTED) },
      (_, i) => item(i),
    );
    return [...shown, ...(shown.length < length ? ['…'] : [])].join(', ');
  }

  private reference({ id, path = [] }: Reference): string {
    const variable = this.variables.get(id);
    if (!variable && this.whole)
      throw new InputError('a call needs the result of one that was left out');
    const steps = path.map((step) => {
      if (typeof step !== 'string')
        return `[${this.value(typeof step === 'number' ? step : step.key)}]`;
      if (this.whole && !isAllowed('attributes', step))
        throw new InputError(`a recording may not read "${step}"`);
      return `.${step}`;
    });
    return (variable ?? id) + steps.join('');
  }

  private array(reference: ArrayRef): string {
    const { dtype, shape } = this.arrays.describe(reference);
    if (!this.whole && sizeOf(shape) > MOST_LISTED) return `<${shape.join('×')} ${dtype}>`;
    const array = this.arrays.get(reference);
    const values = this.values(array);
    return array.mask
      ? `np.ma.array(${values}, mask=${this.values({ dtype: 'bool', shape, values: array.mask })})`
      : values;
  }

  private values({ dtype, shape, values }: NdArray): string {
    const reshape = shape.length === 1 ? '' : `.reshape(${shape.length ? shape.join(', ') : '()'})`;
    if (!Array.isArray(values) && values.length > LONGEST_LITERAL) {
      this.imports.add('import base64');
      const bytes = toBase64(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
      return `np.frombuffer(bytearray(base64.b64decode("${bytes}")), "${dtype}")${reshape}`;
    }
    const item = (value: string | number | bigint): string =>
      typeof value === 'string'
        ? this.value(value)
        : typeof value === 'number' && !Number.isFinite(value)
          ? `float("${value}")`
          : String(value);
    return `np.array([${Array.from(values as ArrayLike<number>, item).join(', ')}]${dtype === 'string' ? '' : `, "${dtype}"`})${reshape}`;
  }

  private object({ type, fields }: Extract<Tagged, { $: 'object' }>): string {
    const field = (name: string): string => this.value(fields[name] ?? null);
    const call = (head: string, ...names: string[]): string =>
      `${head}(${names.map(field).join(', ')})`;
    if (!this.whole && !['range', 'slice'].includes(type))
      return `<${type}${typeof fields.name === 'string' ? ` ${fields.name}` : ''}>`;
    const needed = IMPORTS.get(type);
    if (needed) this.imports.add(needed);
    if (Array.isArray(fields.parts) && isAllowed('transforms', type)) {
      return `${this.qualified('matplotlib.transforms', type)}(${type === 'ScaledTranslation' ? '*' : ''}${fields.parts.map((part) => this.value(part)).join(', ')})`;
    }
    switch (type) {
      case 'masked':
        return 'np.ma.masked';
      case 'range':
      case 'slice':
        return call(type, 'start', 'stop', 'step');
      case 'Cycler':
        return `cycler(**${this.value({ $: 'dict', entries: Object.entries(fields) })})`;
      case 'Path':
        return call('matplotlib.path.Path', 'vertices', 'codes');
      case 'Triangulation':
        return call(this.qualified('matplotlib.tri', type), 'x', 'y', 'triangles', 'mask');
      case 'Affine2D':
      case 'Bbox':
        return call(
          this.qualified('matplotlib.transforms', type),
          type === 'Bbox' ? 'points' : 'matrix',
        );
      case 'Colormap':
        return `${call('matplotlib.colors.ListedColormap', 'colors', 'name')}.with_extremes(${['under', 'over', 'bad'].map((end) => `${end}=${field(end)}`).join(', ')})`;
      case 'FontProperties':
        return call(
          'matplotlib.font_manager.FontProperties',
          'family',
          'style',
          'variant',
          'weight',
          'stretch',
          'size',
        );
      case 'DataFrame':
        return `pd.DataFrame(dict(zip(${field('names')}, ${field('columns')})), ${field('index')})`;
      default:
        throw new InputError(`a call was given a ${type}, which cannot be written out`);
    }
  }
}
