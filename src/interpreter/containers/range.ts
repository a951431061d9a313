import { fromFields } from '../../figure/calendar';
import { logarithm, power } from '../../figure/numbers';
import { scaleFunctions } from '../../figure/scales';
import { AUTO_LOCATOR, roundTicks } from '../../figure/ticks/linear';
import { toFloats } from '../../recording/arrays';
import { InputError } from '../../recording/errors';
import type { Formatter, Locator, Scale } from '../../recording/ticking';
import { parseDate } from '../arguments/decode';
import type { Data } from '../arguments/values';
import type { CallContext } from '../call-context';
import type { Rc } from '../style/rc';

export type Which = 'major' | 'minor';

/** What a range needs to know of each axis that shares it. */
export interface RangeMember {
  readonly rc: Rc;
  readonly data: { low: number; high: number; leastPositive: number };
  readonly margin: number;
  readonly space: number;
  stickyEdges(): number[];
}

// prettier-ignore
const DAYS_PER_UNIT: Record<string, number> = {
  W: 7, D: 1, h: 1 / 24, m: 1 / 1440, s: 1 / 86_400, ms: 1 / 864e5, us: 1 / 864e8, ns: 1 / 864e11,
};

/** What shared axes have in common: limits, scale, units and the choice of ticks. */
export class Range<Member extends RangeMember = RangeMember> {
  readonly members: Member[] = [];
  scale: Scale = { kind: 'linear' };
  /** The base of a log scale, and the multiples of its powers that get minor ticks. */
  base = 10;
  subs?: number[];
  auto = true;
  stale = false;
  tight = false;
  dates = false;
  zone?: string;
  readonly categories = new Map<string, number>();
  /** The locators that the user has set. */
  locators: Partial<Record<Which, Locator>> = {};
  formatters: Partial<Record<Which, Formatter>> = {};
  private view: [number, number] = [0, 1];

  constructor(private readonly pyplot: CallContext) {}

  get limits(): [number, number] {
    if (this.stale && this.auto) this.autoscale();
    this.stale = false;
    return this.view;
  }

  /** `auto` is left as it is when undefined. */
  setLimits(first: number | undefined, second: number | undefined, auto?: boolean): void {
    const old = this.limits;
    const usable = (value: number | undefined): value is number =>
      value !== undefined && !(this.scale.kind === 'log' && value <= 0);
    const [start, end] = [usable(first) ? first : old[0], usable(second) ? second : old[1]];
    if (!Number.isFinite(start + end)) throw new InputError('a limit cannot be NaN or infinite');
    const [low, high] = this.widened(Math.min(start, end), Math.max(start, end));
    this.view = start > end ? [high, low] : [low, high];
    this.auto = auto ?? this.auto;
  }

  setScale(scale: Scale): void {
    void this.limits;
    Object.assign(this, { scale, locators: {}, formatters: {}, stale: true });
    if (scale.kind === 'log' && Math.min(...this.view) <= 0) {
      const reversed = this.view[0] > this.view[1];
      const [low, high] = this.widened(Math.min(...this.view), Math.max(...this.view));
      this.view = reversed ? [high, low] : [low, high];
    }
  }

  /** Turns dates and categories into the numbers of the axis, and learns that it has them. */
  convert({ array, zone }: Data): Float64Array {
    const { dtype, values } = array;
    if (Array.isArray(values)) {
      if (this.dates) return Float64Array.from(values, (text) => this.convert(parseDate(text))[0]);
      for (const name of values)
        this.categories.set(name, this.categories.get(name) ?? this.categories.size);
      return Float64Array.from(values, (name) => this.categories.get(name) ?? NaN);
    }
    const unit = /\[(\w+)\]/.exec(dtype)?.[1];
    if (!unit || (dtype.startsWith('timedelta') && !this.dates)) return toFloats(array);
    if (!this.dates) Object.assign(this, { dates: true, zone: zone === 'UTC' ? undefined : zone });
    const months = unit === 'Y' ? 12 : 1;
    return toFloats(array).map((count) =>
      unit in DAYS_PER_UNIT
        ? count * DAYS_PER_UNIT[unit]
        : fromFields([1970, count * months + 1]) / 864e8,
    );
  }

  private get leastPositive(): number {
    return Math.min(...this.members.map(({ data }) => data.leastPositive));
  }

  /** Makes a range that has some width, and that the scale can show. */
  private widened(low: number, high: number): [number, number] {
    if (this.scale.kind === 'log') {
      if (!(high > 0) || !Number.isFinite(low + high)) return [1, 10];
      const least = low > 0 ? low : Math.min(this.leastPositive, high);
      const exponent = logarithm(high, this.base);
      return least < high
        ? [least, high]
        : [power(this.base, Math.ceil(exponent) - 1), power(this.base, Math.floor(exponent) + 1)];
    }
    if (!Number.isFinite(low + high)) return this.dates ? [0, 1] : [-0.05, 0.05];
    if (high - low > Math.max(Math.abs(low), Math.abs(high)) * 1e-15) return [low, high];
    const reach = this.dates ? 730 : Math.abs(low) * 0.05 || 0.05;
    return [low - reach, high + reach];
  }

  private autoscale(): void {
    const { members } = this;
    const [low, high] = this.widened(
      Math.min(...members.map(({ data }) => data.low)),
      Math.max(...members.map(({ data }) => data.high)),
    );
    const { forward, inverse } = scaleFunctions(this.scale, this.pyplot.arrays);
    const margin = (forward(high) - forward(low)) * members[0].margin;
    let [start, end] = [inverse(forward(low) - margin), inverse(forward(high) + margin)];
    const slack = 1e-5 * (high - low);
    for (const edge of members.flatMap((member) => member.stickyEdges())) {
      if (this.scale.kind === 'log' && edge <= 0) continue;
      if (edge < low + slack) start = Math.max(start, edge);
      if (edge >= high - slack) end = Math.min(end, edge);
    }
    const rounding = members[0].rc.get('axes.autolimit_mode') === 'round_numbers' && !this.tight;
    if (rounding && this.scale.kind === 'log') {
      [start, end] = [
        power(this.base, Math.floor(logarithm(start, this.base))),
        power(this.base, Math.ceil(logarithm(end, this.base))),
      ];
    } else if (rounding && this.scale.kind === 'linear' && !this.dates && !this.categories.size) {
      const ticks = roundTicks(
        { ...AUTO_LOCATOR, roundLimits: true },
        start,
        end,
        members[0].space,
      );
      [start, end] = [ticks[0], ticks[ticks.length - 1]];
    }
    this.view = this.view[0] > this.view[1] ? [end, start] : [start, end];
  }
}
