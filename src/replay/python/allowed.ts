/**
 * Keeps a copied program to drawing, since its reader will run it. The lists and patterns are those
 * that Python's own rebuilding follows. Python also knows the names of positional arguments; here,
 * a value that any rule could object to is refused wherever it stands.
 */
import allowed from '../../../mpltracker/_rebuild/allowed.json';
import rules from '../../../mpltracker/_rebuild/rules.json';
import { isArrayRef } from '../../recording/arrays';
import type { ArrayStore } from '../../recording/arrays';
import { InputError } from '../../recording/errors';
import { callName } from '../../recording/format';
import type { Call, Value } from '../../recording/format';

const LISTS = new Map(
  Object.entries(allowed).map(([kind, names]) => [kind, new Set<string>(names)]),
);

/** A text's tenth and later positional arguments include `usetex`. */
const MOST_POSITIONAL = 9;

export function isAllowed(kind: keyof typeof allowed, name: string): boolean {
  return LISTS.get(kind)?.has(name) ?? false;
}

export function checkCall(call: Call, arrays: ArrayStore): void {
  const { obj, func, args, kwargs } = call;
  const name = callName(call);
  const known =
    typeof func === 'string'
      ? isAllowed(obj === null ? 'functions' : 'methods', func)
      : obj === null && isAllowed('classes', `${func?.__module__}:${func?.__class__}`);
  if (!known)
    throw new InputError(`${name} is not one of the plotting functions that a recording may call`);
  if (typeof func === 'object' && args.length > MOST_POSITIONAL)
    throw new InputError(`${name} is given too many positional arguments`);
  if (name === 'set_prop_cycle' && args.length === 1 && typeof args[0] === 'string')
    throw new InputError('a cycle is given as text');
  const isPlainText = new RegExp(rules.plainText).test(name);
  args.forEach((value) => checkValue(name, isPlainText ? 'text' : name, value, arrays));
  for (const [key, value] of Object.entries(kwargs)) checkValue(name, key, value, arrays);
}

export function checkSetting(name: string, value: Value, arrays: ArrayStore): void {
  if (!new RegExp(`^(?:${rules.rcParams})$`).test(name))
    throw new InputError(`a recording may not change ${name}`);
  checkValue(name, name.slice(name.lastIndexOf('.') + 1), value, arrays);
}

function checkValue(name: string, key: string, value: unknown, arrays: ArrayStore): void {
  const isRefused = (word: string): boolean =>
    rules.refusedKeys.includes(word.trim().toLowerCase());
  const matches = (pattern: string, text: string): boolean => new RegExp(pattern, 'i').test(text);
  if (isRefused(key) && value !== null && value !== false)
    throw new InputError(`"${key}" would reach a file or a program`);
  if (typeof value === 'string') {
    const isText = matches(rules.plainText, key);
    const zoneFile =
      [name, key].some((word) => matches(rules.zoned, word)) &&
      matches(rules.fileLike, value) &&
      !value.includes('%');
    const evaluated = key === 'prop_cycle' || (value === 'prop_cycle' && !isText);
    if (
      matches(rules.fontFile, value) ||
      zoneFile ||
      evaluated ||
      (!isText && (isRefused(value) || matches(rules.reachingField, value)))
    ) {
      throw new InputError(`"${value.slice(0, 40)}" could reach a file or a program`);
    }
  } else if (isArrayRef(value)) {
    if (arrays.describe(value).dtype === 'string')
      checkValue(name, key, arrays.get(value).values, arrays);
  } else if (typeof value === 'object' && value !== null) {
    const { $: tag, entries } = value as { $?: string; entries?: [Value, Value][] };
    const named = (inner: Value): string =>
      typeof inner === 'string' && key !== 'data' ? inner : name;
    for (const [inner, item] of tag === 'dict' ? (entries ?? []) : []) {
      if (typeof inner !== 'string') checkValue(name, name, inner, arrays);
      checkValue(name, named(inner), item, arrays);
    }
    if (tag !== 'dict' && tag !== 'ref')
      Object.values(value).forEach((item) => checkValue(name, key, item, arrays));
  }
}
