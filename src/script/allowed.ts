/**
 * Makes sure that a copied program only draws, since its reader will run it. Text that looks like a
 * path or like code is allowed only in an argument, here called a slot, that matplotlib merely
 * shows or plots. mpltracker/_export/script/slots.py has the same rules.
 */
import allowed from '../../mpltracker/_document/shared/allowed.json';
import rules from '../../mpltracker/_document/shared/rules.json';
import type { ArrayStore } from '../recording/arrays';
import { InputError } from '../recording/errors';
import { callName } from '../recording/format';
import type { Call } from '../recording/format';
import type { Tagged, Value } from '../recording/values';

type Slot = keyof typeof rules.slots | undefined;

const LISTS = new Map(
  Object.entries(allowed).map(([kind, names]) => [kind, new Set<string>(names)]),
);
const MOST_POSITIONAL = new Map<string, number>(Object.entries(rules.mostPositional));
const FORMS = Object.entries(rules.forms).map(
  ([name, pattern]) => [name, new RegExp(pattern, 'i')] as const,
);
const LINK = new RegExp(`^${rules.link}`);
const wholePatterns = new Map<string, RegExp>();

export function isWhole(pattern: string, text: string): boolean {
  const whole = wholePatterns.get(pattern) ?? new RegExp(`^(?:${pattern})$`);
  wholePatterns.set(pattern, whole);
  return whole.test(text);
}

export function isAllowed(kind: keyof typeof allowed, name: string): boolean {
  return LISTS.get(kind)?.has(name) ?? false;
}

export function isKnownModule(module: string): boolean {
  return /^((matplotlib|mpl_toolkits|pandas)(\.|$)|astropy\.visualization$)/.test(module);
}

/** The module of a permitted class. The original mpltracker names whichever module it came from. */
export function className(module: string, name: string): [string, string] {
  const alike = allowed.classes.filter((entry) => entry.endsWith(`:${name}`));
  const known = alike.includes(`${module}:${name}`) ? [`${module}:${name}`] : alike;
  if (known.length !== 1 || !isKnownModule(module))
    throw new InputError(`${module}.${name} is not one of the classes that a recording may use`);
  return [known[0].split(':')[0], name];
}

export function checkCall(call: Call, arrays: ArrayStore): void {
  const { args, kwargs } = call;
  const name = callName(call);
  if (args.length > (MOST_POSITIONAL.get(name) ?? Infinity))
    throw new InputError('one of its positional arguments would be usetex');
  if (name === '__setitem__' && tagged(args[1] ?? null)?.$ !== 'ref')
    throw new InputError("only an artist may be put into one of matplotlib's containers");
  if (rules.exitSetters.includes(name) && args.length === 1 && args[0] !== null)
    checkEntry(name.replace('set_', ''), args[0], arrays);
  args.forEach((value, position) => {
    const slot = slotOf('positions', `${name} ${position}`);
    // In a 3D Axes, `text` takes its string in the position where a 2D Axes takes properties.
    check(value, slot === 'word' && typeof value !== 'string' ? undefined : slot, arrays);
    if (name === 'setp' && position % 2 && position + 1 < args.length)
      checkEntry(String(value), args[position + 1], arrays);
  });
  for (const [key, value] of Object.entries(kwargs)) checkEntry(key, value, arrays);
}

export function checkSetting(name: string, value: Value, arrays: ArrayStore): void {
  if (!isWhole(rules.rcParams, name)) throw new InputError(`a recording may not change ${name}`);
  checkEntry(name.slice(name.lastIndexOf('.') + 1), value, arrays);
}

export function checkCallee(call: Call): void {
  const kind = call.obj === null ? 'functions' : 'methods';
  const isClass = call.obj === null && typeof call.func === 'object';
  if (!isClass && !isAllowed(kind, callName(call)))
    throw new InputError(`it is not one of the plotting ${kind} that a recording may call`);
}

function slotOf(part: 'positions' | 'keywords', place: string): Slot {
  const found = Object.entries(rules.slots).find(([, parts]) => isWhole(parts[part], place));
  return found?.[0] as Slot;
}

export function tagged(value: Value): Tagged | undefined {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? value : undefined;
}

function checkEntry(key: string, value: Value, arrays: ArrayStore): void {
  const [word, inner] = [key.trim().toLowerCase(), tagged(value)];
  if (rules.refusedKeys.includes(word) && value !== null && value !== false)
    throw new InputError(`"${key}" would reach a file or a program`);
  if (word === 'prop_cycle' && !(inner?.$ === 'object' && inner.type === 'Cycler'))
    throw new InputError('matplotlib would evaluate a cycle that is given as text');
  if (word === 'url' || word === 'urls') {
    const urls = word === 'urls' && Array.isArray(value) ? value : [value];
    if (!urls.every((url) => url === null || (typeof url === 'string' && LINK.test(url))))
      throw new InputError('a link is not one to a web page or a mail address');
  } else if (word === 'data' && inner?.$ === 'dict') {
    for (const [, column] of inner.entries)
      check(column, typeof column === 'string' ? undefined : 'data', arrays);
  } else check(value, slotOf('keywords', key), arrays);
}

function check(value: Value, slot: Slot, arrays: ArrayStore): void {
  if (typeof value === 'string') {
    const permitted = slot ? rules.allowedForms[slot] : [];
    if (FORMS.some(([name, form]) => !permitted.includes(name) && form.test(value)))
      throw new InputError(`"${value.slice(0, 40)}" could reach a file or a program`);
  } else if (Array.isArray(value)) value.forEach((item) => check(item, slot, arrays));
  else if (typeof value === 'object' && value !== null) checkTagged(value, slot, arrays);
}

function checkTagged(value: Tagged, slot: Slot, arrays: ArrayStore): void {
  const asData = slot === 'data' ? slot : undefined;
  switch (value.$) {
    case 'array':
      if (arrays.describe(value).dtype === 'string')
        check([...new Set(arrays.get(value).values as string[])], slot, arrays);
      break;
    case 'dict':
      for (const [key, item] of value.entries) {
        if (typeof key === 'string') checkEntry(key, item, arrays);
        else check([key, item], undefined, arrays);
      }
      break;
    case 'object':
      check(Object.values(value.fields), value.type === 'DataFrame' ? asData : undefined, arrays);
      break;
    case 'tuple':
      check(value.items, slot, arrays);
      break;
    case 'list':
    case 'scalar':
      check(value.values, slot, arrays);
      break;
    case 'column':
      check([value.values, value.ordinals ?? null], slot, arrays);
      // An index makes a column a mapping, whose keys could be properties.
      check(value.index ?? null, asData, arrays);
  }
}
