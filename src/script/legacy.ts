/** Brings old calls up to date for a program, as mpltracker/_rebuild/legacy.py does. */
import legacy from '../../mpltracker/_document/shared/renamed.json';
import type { Call } from '../recording/format';
import { currentKeywords, splitSteps } from '../recording/renamed';
import type { Value } from '../recording/values';
import { isWhole } from './allowed';

const CALLS = new Map(Object.entries(legacy.calls));

export function updated(call: Call): Call {
  const name = typeof call.func === 'string' ? call.func : '';
  const kwargs = new Map<string, Value>();
  for (const [old, given] of currentKeywords(call)) {
    const key = isWhole(legacy.scaleKeywords, old) ? withoutAxis(old) : old;
    let value = given;
    if (name.endsWith('tick_params') && (value === 'on' || value === 'off')) value = value === 'on';
    const steps = ['ls', 'linestyle'].includes(key) && splitSteps(value);
    if (steps) {
      kwargs.set('drawstyle', steps[0]);
      value = steps[1];
    }
    // A grid of Axes is stored as nested lists, which a colorbar does not take.
    if (name === 'colorbar' && key === 'ax' && Array.isArray(value)) value = flattened(value);
    kwargs.set(key, value);
  }
  let args = name === 'set_color_cycle' ? ['color', ...call.args] : call.args;
  if (name === 'plot_date' && args.length === 2) {
    args = [...args, kwargs.get('fmt') ?? 'o'];
    kwargs.delete('fmt');
  }
  return { ...call, func: CALLS.get(name) ?? call.func, args, kwargs: Object.fromEntries(kwargs) };
}

function withoutAxis(keyword: string): string {
  return keyword.slice(0, -1).replace('nonpos', 'nonpositive');
}

function flattened(items: Value[]): Value[] {
  return items.flatMap((item) => (Array.isArray(item) ? flattened(item) : [item]));
}
