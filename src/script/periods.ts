/** Finds pandas' calls on a date axis, as mpltracker/_rebuild/periods.py does. */
import type { Call } from '../recording/format';
import type { Tagged } from '../recording/values';
import { tagged } from './allowed';

export const PANDAS_MODULE = 'pandas.plotting._matplotlib.converter';

function fieldOfArgument({ args }: Call, name: string): Tagged | undefined {
  const made = args.length === 1 ? tagged(args[0]) : undefined;
  return made?.$ === 'object' ? tagged(made.fields[name] ?? null) : undefined;
}

export function frequencySetBy(call: Call): string | undefined {
  const given = call.func === 'set_major_locator' ? fieldOfArgument(call, 'arguments') : undefined;
  const entry = given?.$ === 'dict' ? given.entries.find(([key]) => key === 'freq') : undefined;
  return entry && String(entry[1]);
}

/** Only newer versions of pandas make this call, so a program sets the converter itself. */
export function setsConverter(call: Call): boolean {
  const kind = call.func === 'set_converter' ? fieldOfArgument(call, 'class') : undefined;
  return kind?.$ === 'object' && kind.fields.name === 'PeriodConverter';
}
