/** What the reader has hidden by clicking on legend entries. */
import { itemsOf } from '../figure/items';
import type { Figure } from '../figure/model';
import type { Masks } from '../figure/view-state';
import type { Mark } from '../recording/marks';
import type { LegendEntry, SeriesOutput } from '../recording/outputs';
import { legendMembers } from './legend-members';
import type { Members } from './legend-members';

export class Hidden {
  readonly groups = new Set<number>();
  readonly rows: Masks = new Map();
  readonly remaining = new Map<Mark, Uint8Array>();

  /** `positions` count through the entries of all legends, so that they outlast an edit. */
  constructor(
    readonly figure: Figure,
    readonly positions: ReadonlySet<number> = new Set(),
  ) {
    const series = new Map<SeriesOutput, Uint8Array>();
    for (const entry of this.entries) {
      const { groups = [], rows = [] } = legendMembers(figure).get(entry) ?? {};
      for (const group of groups) this.groups.add(group);
      for (const [own, mask] of rows) {
        const earlier = series.get(own);
        series.set(own, earlier ? mask.map((byte, row) => byte | earlier[row]) : mask);
      }
    }
    for (const [own, mask] of series) this.hideRows(own, mask);
  }

  get entries(): LegendEntry[] {
    return this.all.filter((_, position) => this.positions.has(position));
  }

  toggled(entry: LegendEntry): Hidden {
    const isHidden = this.entries.includes(entry);
    return this.of(this.all.filter((each) => (each === entry ? !isHidden : this.has(each))));
  }

  /** Hides every other entry, or shows them all again if that is so already. */
  isolated(entry: LegendEntry): Hidden {
    const members = legendMembers(this.figure);
    const own = members.get(entry);
    const siblings = this.figure.legends.find(({ entries }) => entries.includes(entry))?.entries;
    const others = (siblings ?? []).filter((each) => {
      const theirs = members.get(each);
      return own && theirs && !overlap(own, theirs);
    });
    const isAlone = !this.has(entry) && others.every((each) => this.has(each));
    const elsewhere = this.entries.filter((each) => !siblings?.includes(each));
    return this.of([...elsewhere, ...(isAlone ? [] : others)]);
  }

  private get all(): LegendEntry[] {
    return this.figure.legends.flatMap(({ entries }) => entries);
  }

  private has(entry: LegendEntry): boolean {
    return this.positions.has(this.all.indexOf(entry));
  }

  private of(entries: LegendEntry[]): Hidden {
    const { figure, all } = this;
    const working = entries.filter((entry) => legendMembers(figure).has(entry));
    return new Hidden(figure, new Set(working.map((entry) => all.indexOf(entry))));
  }

  private hideRows(series: SeriesOutput, mask: Uint8Array): void {
    const { marks = [], counts = [], parts } = itemsOf(this.figure, series) ?? {};
    const remains = new Uint8Array(counts.reduce((sum, count) => sum + count, 0)).fill(1);
    for (let row = 0; row < mask.length; row++) if (mask[row]) remains[parts?.[row] ?? row] = 0;
    this.rows.set(series.order, mask);
    let start = 0;
    marks.forEach((mark, n) =>
      this.remaining.set(mark, remains.subarray(start, (start += counts[n]))),
    );
  }
}

/** The entries of another variable, such as the marker's shape, cover some of the same rows. */
function overlap(one: Members, other: Members): boolean {
  return (
    [...one.groups].some((group) => other.groups.has(group)) ||
    [...one.rows].some(([series, mask]) =>
      other.rows.get(series)?.some((byte, row) => byte & mask[row]),
    )
  );
}
