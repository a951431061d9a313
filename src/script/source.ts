/**
 * Writes a log as Python: short lines to read, or a whole program with its data. The program is
 * the text that mpltracker/_export/script writes.
 */
import style from '../../mpltracker/_document/shared/script-style.json';
import type { ArrayStore } from '../recording/arrays';
import { InputError, messageOf } from '../recording/errors';
import { exactCall } from '../recording/exact';
import { callName } from '../recording/format';
import type { Call, RecordingDocument } from '../recording/format';
import { drawsNothing } from '../recording/renamed';
import { violation } from '../recording/validate';
import type { Tagged, Value } from '../recording/values';
import { checkCall, checkCallee, checkSetting, className, isWhole, tagged } from './allowed';
import { Expressions, sorted } from './expressions';
import { between, called, flat, wrapped } from './layout';
import type { Code } from './layout';
import { updated } from './legacy';
import { quoted } from './literals';
import { Names } from './names';
import { frequencySetBy, PANDAS_MODULE, setsConverter } from './periods';
import { Summaries } from './summaries';

const UNCHECKED = [
  '# These are the recorded calls. They miss what a library such as seaborn changed without a call.',
  '# The command "mpltracker script" also compares them with the picture, and corrects them.',
];
const SHORTCUTS = new Map(Object.entries(style.shortcuts));
const LONGEST_CAUSE = 160;

export class PythonSource {
  private readonly code: Code[][];
  private readonly names = new Names();
  private readonly write: Expressions;
  private readonly periodAxes = new Set<string>();
  private readonly used = new Set<string>();
  /** A subclass of list has one id for all of it. */
  private readonly indexed = new Set<string>();

  /** Unless `whole`, long arrays are summarised, and so the lines are only for reading. */
  constructor(
    private readonly document: RecordingDocument,
    private readonly arrays: ArrayStore,
    private readonly whole: boolean,
  ) {
    this.write = new (whole ? Expressions : Summaries)(arrays, this.names);
    for (const call of document.calls) {
      const { obj, args, kwargs, rc } = (call as Call | null) ?? {};
      const given = JSON.stringify([obj, args, kwargs, rc]);
      for (const id of given.match(/<id:\w+>/g) ?? []) this.used.add(id);
      for (const id of given.match(/<id:\w+>(?=","path":\[\d)/g) ?? []) this.indexed.add(id);
    }
    this.code = document.calls.map((call, position) => this.statement(call, position));
  }

  /** The lines for each call. */
  get statements(): string[] {
    return this.code.map((lines) => lines.map(flat).join('\n'));
  }

  get program(): string {
    const { imports, data } = this.names;
    const calls: Code[] = [];
    if (imports.includes('import astropy.units')) {
      this.names.need('import astropy.visualization');
      calls.push('astropy.visualization.quantity_support()');
    }
    this.code.forEach((lines, position) => {
      const repeats = lines.length === 1 && flat(lines[0]) === flat(calls.at(-1) ?? '');
      if (!repeats || !isWhole(style.repeatable, callName(this.document.calls[position])))
        calls.push(...lines);
    });
    const hasPicture = this.document.calls.some((call) => call?.outputs);
    const parts = [
      hasPicture ? UNCHECKED : [],
      [...imports].sort(),
      [...data.values()].map(([name, code]) => between(`${name} = `, code)),
      [...calls, 'plt.show()'],
    ];
    const paragraphs = parts.map((part) => part.map((code) => wrapped(code).join('\n')).join('\n'));
    return `${paragraphs.filter(Boolean).join('\n\n')}\n`;
  }

  private statement(call: Call, position: number): Code[] {
    const fault = violation('Call', { ...call, outputs: [] });
    if (fault) return [comment(`call ${position + 1} is damaged: ${fault}`)];
    const name = callName(call);
    const lines = call.rc ? this.settings(call.rc) : [];
    const isIdle = this.whole && drawsNothing(name) && name !== 'savefig';
    if (call.func === null || isIdle || (this.whole && setsConverter(call))) return lines;
    // Another library's container cannot be stored, but it only groups artists that are drawn.
    if (this.whole && name === 'add_container' && (call.args[0] as Tagged | null)?.$ === 'opaque')
      return lines;
    try {
      const given = exactCall(call);
      const write = (): Code[] => this.call(this.whole ? updated(given) : given);
      return [...lines, ...this.names.undoneOnFailure(write)];
    } catch (error) {
      const cause = messageOf(error).slice(0, LONGEST_CAUSE);
      return [...lines, comment(`call ${position + 1} (${name}): ${cause}`)];
    }
  }

  private settings(settings: Record<string, Value>): Code[] {
    if (!this.whole) return [`# With ${Object.keys(settings).length} changed rcParams`];
    const lines = sorted(settings).flatMap(([name, value]): Code[] => {
      try {
        checkSetting(name, value, this.arrays);
        const [code, target] = [this.write.value(value), `${this.setting(name)} = `];
        if (name !== 'image.cmap' || typeof value === 'string') return [between(target, code)];
        // rcParams hold a colormap by its name.
        const register = called('plt.colormaps.register', code, "name='recorded'", 'force=True');
        return [register, `${target}'recorded'`];
      } catch (error) {
        return [comment(`a setting: ${messageOf(error)}`)];
      }
    });
    return ['plt.rcdefaults()', ...lines];
  }

  private setting(name: string): string {
    if (!name.startsWith('color.')) return `plt.rcParams[${quoted(name)}]`;
    const colors = this.names.qualified('matplotlib.colors', 'get_named_colors_mapping()');
    return `${colors}[${quoted(name.slice(-1))}]`;
  }

  private call(call: Call): Code[] {
    const { args, kwargs, returns } = call;
    const [name, subject] = [callName(call), subjectOf(call)];
    if (this.whole) checkCallee(call);
    const owner = subject ? this.write.subject(subject) : 'plt';
    const head = subject ? `${owner}.${name}` : this.function(call);
    if (this.whole) checkCall(call, this.arrays);
    const items = args.map((value, position) => this.argument(name, position, value));
    items.push(...this.write.keywords(Object.entries(kwargs)));
    const item = (): string => `${owner}[${flat(items[0] ?? '')}]`;
    if (/^__[gs]etitem__$/.test(name) && items.length < (name === '__setitem__' ? 2 : 1))
      throw new InputError('it lacks an argument');
    if (name === '__setitem__') return [between(`${item()} = `, items[1])];
    const code = name === '__getitem__' ? item() : { ...called(head), items };
    this.names.noteResults(name, subject?.$ === 'ref' ? subject : undefined, returns);
    const lines = [between(this.assignment(owner, name, returns), code)];
    const frequency = this.whole && frequencySetBy(call);
    return frequency ? [...lines, ...this.periodAxis(owner, frequency)] : lines;
  }

  /**
   * Sets the frequency and the converter of a date axis, which pandas does without a recorded call.
   */
  private periodAxis(axis: string, frequency: string): Code[] {
    const converter = this.names.qualified(PANDAS_MODULE, 'PeriodConverter()');
    const isOld = /^3\.[89]\./.test(this.document.matplotlib ?? '');
    const setting = isOld
      ? `${axis}.converter = ${converter}`
      : `${axis}.set_converter(${converter})`;
    const isSet = this.periodAxes.has(axis);
    this.periodAxes.add(axis);
    return [`${axis}.freq = ${quoted(frequency)}`, ...(isSet ? [] : [setting])];
  }

  private function(call: Call): string {
    const { func } = call;
    if (typeof func === 'string') {
      const dot = func.lastIndexOf('.');
      const [module, name] = [func.slice(0, dot), func.slice(dot + 1)];
      return dot < 0 ? `plt.${name}` : this.whole ? this.names.qualified(module, name) : name;
    }
    if (!this.whole) return SHORTCUTS.get(callName(call)) ?? callName(call);
    const [module, name] = className(func?.__module__ ?? '', callName(call));
    return SHORTCUTS.get(name) ?? this.names.qualified(module, name);
  }

  private argument(name: string, position: number, value: Value): Code {
    const inner = tagged(value);
    const isSubject = name === 'setp' && position === 0 && inner?.$ === 'ref';
    return isSubject
      ? this.write.subject(inner)
      : this.write.value(value, /^set_(.*)/.exec(name)?.[1]);
  }

  private assignment(owner: string, name: string, ids: string[]): string {
    const { results } = this.names;
    const isNew = (id: string): boolean => this.used.has(id) && !results.has(id);
    if (!ids.some(isNew)) return '';
    const rule = style.stems.find(({ calls }) => isWhole(calls, `${owner}.${name}`));
    const stems = rule?.names ?? [name.replace(/^.*\.|^([gs]et|add)_/, '')];
    const targets = ids.map((id, i) => {
      if (!isNew(id)) return '_';
      results.set(id, this.names.fresh(stems[Math.min(i, stems.length - 1)]));
      return results.get(id);
    });
    const isList =
      ids.length === 1 && !this.indexed.has(ids[0]) && isWhole(style.returnsList, name);
    return isList ? `(${targets[0]},) = ` : `${targets.join(', ')} = `;
  }
}

function subjectOf({ obj }: Call): (Tagged & { $: 'ref' | 'opaque' }) | undefined {
  if (obj === null) return undefined;
  if (typeof obj === 'string') return { $: 'ref', id: obj };
  if (obj.$ === 'ref' || obj.$ === 'opaque') return obj;
  throw new InputError('its object is not one that a call made');
}

function comment(text: string): string {
  return `# Left out: ${quoted(text).replace(/['"]/g, '')}.`;
}
