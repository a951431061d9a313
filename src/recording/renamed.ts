/** The names that keywords had in older versions of matplotlib. */
import renamed from '../../mpltracker/_document/shared/renamed.json';
import type { Call } from './format';
import type { Value } from './values';

const KEYWORDS = new Map(Object.entries(renamed.keywords));
const FIRST_KEYWORDS = new Map(Object.entries(renamed.firstKeywords));

/** A call's keywords under today's names, without those that no longer mean anything. */
export function currentKeywords(call: Call): [string, Value][] {
  return Object.entries(call.kwargs)
    .map(([key, value]): [string, Value] => [currentName(key, call), value])
    .filter(([key]) => !renamed.dropped.includes(key));
}

function currentName(key: string, { func, args, kwargs }: Call): string {
  const name = typeof func === 'string' ? func : '';
  const first = FIRST_KEYWORDS.get(`${name} ${key}`);
  if (first && !Object.hasOwn(kwargs, first) && !args.length) return first;
  return key === 'normed' && !name.startsWith('hist') ? key : (KEYWORDS.get(key) ?? key);
}

/** Splits a line style such as "steps-mid--" into its draw style and its dashes. */
export function splitSteps(style: unknown): [string, string] | undefined {
  const found = typeof style === 'string' && new RegExp(renamed.steps).exec(style);
  return found ? [found[1], found[2] || '-'] : undefined;
}

/** Whether a function only showed or saved the figure. */
export function drawsNothing(name: string): boolean {
  return renamed.withoutEffect.includes(name);
}
