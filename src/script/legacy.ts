/** Brings old calls up to date for a program, as mpltracker/_rebuild/legacy.py does. */
import legacy from '../../mpltracker/_shared/renamed.json';
import type { Call, Value } from '../recording/format';
import { isWhole } from './allowed';

const CALLS = new Map(Object.entries(legacy.calls));
const KEYWORDS = new Map(Object.entries(legacy.keywords));
const FIRST_KEYWORDS = new Map(Object.entries(legacy.firstKeywords));

export function updated(call: Call): Call {
  const name = typeof call.func === 'string' ? call.func : '';
  const kwargs = new Map<string, Value>();
  for (const [old, given] of Object.entries(call.kwargs)) {
    const key = currentKeyword(name, old, call);
    let value = given;
    if (name.endsWith('tick_params') && (value === 'on' || value === 'off')) value = value === 'on';
    const steps =
      ['ls', 'linestyle'].includes(key) &&
      typeof value === 'string' &&
      new RegExp(legacy.steps).exec(value);
    if (steps) {
      kwargs.set('drawstyle', steps[1]);
      value = steps[2] || '-';
    }
    // A grid of Axes is stored as nested lists, which a colorbar does not take.
    if (name === 'colorbar' && key === 'ax' && Array.isArray(value)) value = flattened(value);
    if (!legacy.dropped.includes(key)) kwargs.set(key, value);
  }
  let args = name === 'set_color_cycle' ? ['color', ...call.args] : call.args;
  if (name === 'plot_date' && args.length === 2) {
    args = [...args, kwargs.get('fmt') ?? 'o'];
    kwargs.delete('fmt');
  }
  return { ...call, func: CALLS.get(name) ?? call.func, args, kwargs: Object.fromEntries(kwargs) };
}

function currentKeyword(name: string, key: string, { args, kwargs }: Call): string {
  if (isWhole(legacy.scaleKeywords, key)) return key.slice(0, -1).replace('nonpos', 'nonpositive');
  const first = FIRST_KEYWORDS.get(`${name} ${key}`);
  if (first && !Object.hasOwn(kwargs, first) && !args.length) return first;
  return key === 'normed' && !name.startsWith('hist') ? key : (KEYWORDS.get(key) ?? key);
}

function flattened(items: Value[]): Value[] {
  return items.flatMap((item) => (Array.isArray(item) ? flattened(item) : [item]));
}
