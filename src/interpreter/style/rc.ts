import { InputError } from '../../recording/errors';
import defaults from '../generated/rc.json';
import { Stored, toList, toNumber } from '../arguments/values';
import type { Py } from '../arguments/values';

type Name =
  | keyof typeof defaults
  | `${'x' | 'y'}tick.${string}`
  | `color.${string}`
  | `grid.${string}`
  | `axes.${string}`
  | `figure.${string}`
  | `lines.${string}`
  | `legend.${string}`;

// prettier-ignore
const RELATIVE_SIZES = new Map(Object.entries({
  'xx-small': 0.579, 'x-small': 0.694, small: 0.833, medium: 1, large: 1.2, 'x-large': 1.44,
  'xx-large': 1.728, larger: 1.2, smaller: 0.833,
}));

/** Settings that would change the picture, and that the interpreter does not follow. */
const UNFOLLOWED =
  /^(text\.usetex|path\.(sketch|effects)|mathtext\.|font\.(style|variant|stretch)|date\.|timezone|_internal\.|axes\.formatter\.use_locale)/;

/** matplotlib's rcParams at one point in the log. */
export class Rc {
  constructor(private readonly changed = new Map<string, Py>()) {}

  get unfollowed(): string[] {
    return [...this.changed.keys()].filter((name) => UNFOLLOWED.test(name));
  }

  get(name: Name): Py {
    return (
      (this.changed.has(name) ? this.changed.get(name) : (defaults as Record<string, Py>)[name]) ??
      undefined
    );
  }

  number(name: Name): number {
    return toNumber(this.get(name));
  }

  /** In points. */
  fontSize(size: Py): number {
    if (typeof size !== 'string') return toNumber(size);
    const points = Number(size) || (RELATIVE_SIZES.get(size) ?? NaN) * this.number('font.size');
    if (Number.isNaN(points)) throw new InputError(`"${size}" is not a font size`);
    return points;
  }

  get cycle(): Map<string, Py>[] {
    const cycler = this.changed.get('axes.prop_cycle');
    return cycleOf(
      cycler instanceof Stored
        ? cycler.fields
        : new Map(Object.entries(defaults['axes.prop_cycle'])),
    );
  }
}

/** The steps of a property cycle, from the list of values for each property. */
export function cycleOf(lists: Map<string, Py>): Map<string, Py>[] {
  const columns = [...lists].map(([name, values]) => [name, toList(values)] as const);
  if (!columns[0]?.[1].length) throw new InputError('its property cycle is empty');
  return columns[0][1].map(
    (_, step) => new Map(columns.map(([name, values]) => [name, values[step]])),
  );
}
