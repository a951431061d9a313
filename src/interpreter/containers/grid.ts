import { InputError } from '../../recording/errors';
import { LIMITS } from '../../recording/limits';
import type { Box } from '../../recording/marks';
import {
  checkedCount,
  isNone,
  optionalNumber,
  Stored,
  toList,
  toNumber,
  toNumbers,
} from '../arguments/values';
import type { Py } from '../arguments/values';
import { Settable } from '../artists/artist';
import type { CallContext } from '../call-context';

export const MARGINS = ['left', 'bottom', 'right', 'top', 'wspace', 'hspace'] as const;
export type Margins = Record<(typeof MARGINS)[number], number>;

/** What a grid needs to know of its figure. */
export interface GridOwner extends Settable {
  readonly margins: Margins;
}

/** matplotlib's GridSpec. */
export class Grid extends Settable {
  /** Set when its first cell is used, if not before. */
  figure?: GridOwner;
  readonly margins: Partial<Margins> = {};
  private readonly ratios: number[][];

  constructor(
    pyplot: CallContext,
    readonly rows: number,
    readonly columns: number,
    readonly parent?: Cell,
  ) {
    super(pyplot);
    if (![rows, columns].every((count) => Number.isInteger(count) && count > 0))
      throw new InputError('a grid needs whole, positive numbers of rows and columns');
    checkedCount(Math.max(rows, columns), LIMITS.subplots);
    this.ratios = [columns, rows].map((count) => new Array<number>(count).fill(1));
  }

  assign(name: string, value: Py): boolean {
    if (isNone(value)) return true;
    if (name === 'width_ratios' || name === 'height_ratios') {
      const side = Number(name === 'height_ratios');
      if (toNumbers(value).length !== this.ratios[side].length)
        throw new InputError('there must be one ratio for each column or row');
      this.ratios[side] = [...toNumbers(value)];
    } else if ((MARGINS as readonly string[]).includes(name)) {
      this.margins[name as 'left'] = toNumber(value);
    } else {
      return false;
    }
    return true;
  }

  /** The cells that an index, a slice, or a pair of them picks. */
  item(key: Py): Cell {
    const span = (part: Py, length: number): number[] => {
      const wrap = (index: number): number => (index < 0 ? index + length : index);
      if (!(part instanceof Stored)) return [wrap(toNumber(part)), wrap(toNumber(part))];
      const [start = 0, stop = length] = ['start', 'stop'].map((name) =>
        optionalNumber(part.fields.get(name)),
      );
      return [wrap(start), Math.min(wrap(stop), length) - 1];
    };
    const parts = toList(key);
    if (parts.length === 1)
      return this.cells(...(span(key, this.rows * this.columns) as [number, number]));
    const [rows, columns] = [span(parts[0], this.rows), span(parts[1], this.columns)];
    return this.cells(rows[0] * this.columns + columns[0], rows[1] * this.columns + columns[1]);
  }

  /** The block between two cells, which count from 0 along the rows. */
  cells(first: number, last = first): Cell {
    if (
      ![first, last].every(
        (index) => Number.isInteger(index) && index >= 0 && index < this.rows * this.columns,
      )
    ) {
      throw new InputError(`a grid of ${this.rows} by ${this.columns} has no such cell`);
    }
    const sorted = (pick: (index: number) => number): number[] =>
      [first, last].map(pick).sort((a, b) => a - b);
    return new Cell(
      this,
      sorted((index) => Math.floor(index / this.columns)),
      sorted((index) => index % this.columns),
    );
  }

  /** Where a run of columns (side 0) or of rows (side 1) starts and ends, as shares of the figure. */
  stretch(side: number, [first, last]: number[]): number[] {
    const [left, bottom, right, top] = this.parent?.bounds() ?? [];
    const outer = this.parent ? { left, bottom, right, top } : {};
    const all = { ...this.owner?.margins, ...outer, ...this.margins } as Margins;
    const [start, end, gap] = side
      ? [all.top, all.bottom, all.hspace]
      : [all.left, all.right, all.wspace];
    const ratios = this.ratios[side];
    const usual = (end - start) / (ratios.length + gap * (ratios.length - 1));
    const sum = (count: number): number => ratios.slice(0, count).reduce((a, b) => a + b, 0);
    const reach = (count: number): number =>
      (usual * ratios.length * sum(count)) / sum(ratios.length);
    return [
      start + reach(first) + first * gap * usual,
      start + reach(last + 1) + last * gap * usual,
    ];
  }

  private get owner(): GridOwner | undefined {
    return this.figure ?? this.parent?.grid.owner;
  }
}

/** matplotlib's SubplotSpec. Its rows and columns are each a first and a last. */
export class Cell {
  constructor(
    readonly grid: Grid,
    readonly rows: number[],
    readonly columns: number[],
  ) {}

  get outermost(): Cell {
    return this.grid.parent?.outermost ?? this;
  }

  /** Equal for cells that take the same part of equal grids. */
  get key(): string {
    return [this.grid.rows, this.grid.columns, this.rows, this.columns].join();
  }

  bounds(): Box {
    const [[left, right], [top, bottom]] = [
      this.grid.stretch(0, this.columns),
      this.grid.stretch(1, this.rows),
    ];
    return [left, bottom, right, top];
  }
}
