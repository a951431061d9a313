import { InputError } from '../../recording/errors';
import { Data, isNone, toData } from './values';
import type { Py } from './values';

// prettier-ignore
const ALIASES = new Map(Object.entries({
  aa: 'antialiased', c: 'color', ds: 'drawstyle', ec: 'edgecolor', fc: 'facecolor', ls: 'linestyle',
  lw: 'linewidth', mec: 'markeredgecolor', mew: 'markeredgewidth', mfc: 'markerfacecolor',
  ms: 'markersize', ha: 'horizontalalignment', va: 'verticalalignment', size: 'fontsize',
  weight: 'fontweight', style: 'fontstyle', family: 'fontfamily', edgecolors: 'edgecolor',
  facecolors: 'facecolor', linestyles: 'linestyle', linewidths: 'linewidth', colors: 'color',
  antialiaseds: 'antialiased', transOffset: 'offset_transform',
  // Names from matplotlib 1.x.
  axisbg: 'facecolor', axis_bgcolor: 'facecolor',
}));

export function propertyName(name: string): string {
  return ALIASES.get(name) ?? name;
}

/** Takes one entry out of `properties`. None reads as undefined. */
export function pop(properties: Map<string, Py>, name: string): Py {
  const value = properties.get(name);
  properties.delete(name);
  return value ?? undefined;
}

/** A call's arguments. Whatever is not taken is reported, so nothing is ignored silently. */
export class Arguments {
  constructor(
    readonly positional: Py[] = [],
    readonly named = new Map<string, Py>(),
  ) {}

  static of(named: Record<string, Py>, ...positional: Py[]): Arguments {
    return new Arguments(
      positional,
      new Map(Object.entries(named).filter(([, value]) => value !== undefined)),
    );
  }

  /** Takes the next parameters, each by position or by name. None reads as undefined. */
  bind(...names: string[]): Py[] {
    return names.map((name) =>
      this.positional.length ? (this.positional.shift() ?? undefined) : this.take(name),
    );
  }

  /** Like `bind`, for parameters that must be given. */
  need(...names: string[]): Py[] {
    const values = this.bind(...names);
    const missing = names.find((_, i) => values[i] === undefined);
    if (missing) throw new InputError(`it lacks the argument "${missing}"`);
    return values;
  }

  /** Takes a keyword, which may have several spellings. */
  take(...spellings: string[]): Py {
    const values = spellings.map((name) => this.named.get(name));
    for (const name of spellings) this.named.delete(name);
    return values.find((value) => !isNone(value));
  }

  takeAll(): Py[] {
    return this.positional.splice(0);
  }

  /** Takes the remaining keywords, as properties under their full names. */
  properties(): Map<string, Py> {
    const properties = new Map([...this.named].map(([name, value]) => [propertyName(name), value]));
    this.named.clear();
    return properties;
  }

  /** Replaces the names of columns by the columns of `data=`. */
  lookUpData(): void {
    const columns = this.named.get('data');
    if (!(columns instanceof Map)) return;
    this.named.delete('data');
    const lookUp = (value: Py): Py => {
      if (typeof value !== 'string' || !columns.has(value)) return value;
      const { array, unit, zone } = toData(columns.get(value));
      return new Data(array, value, unit, undefined, zone);
    };
    this.positional.forEach((value, i) => (this.positional[i] = lookUp(value)));
    this.named.forEach((value, name) => name !== 'label' && this.named.set(name, lookUp(value)));
  }
}
