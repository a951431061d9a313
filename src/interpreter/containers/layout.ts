/** Sets a figure's margins so that the decorations of its subplots fit. */
import { InputError } from '../../recording/errors';
import type { Renderer } from '../renderer';
import type { AxesState } from './axes';
import { union } from './axis';
import type { FigureState } from './figure';
import type { Cell } from './grid';

export interface Pads {
  /** Around the figure, between columns and between rows; in pixels. */
  outer: number;
  columns: number;
  rows: number;
}

export function tightenLayout(
  figure: FigureState,
  pads: Partial<Pads> = {},
  rectangle = [0, 0, 1, 1],
): void {
  const {
    outer = (1.08 * figure.rc.number('font.size') * figure.dpi) / 72,
    columns = outer,
    rows = outer,
  } = pads;
  const groups = new Map<string, { cell: Cell; members: AxesState[] }>();
  for (const axes of figure.axesList.filter(({ visible }) => visible)) {
    if (Array.isArray(axes.place)) continue;
    const cell = axes.place.outermost;
    groups.set(cell.key, { cell, members: [...(groups.get(cell.key)?.members ?? []), axes] });
  }
  if (!groups.size) return;
  const blocks = [...groups.values()].map(({ cell, members }) => {
    const [inner, whole] = [
      union(members.map(({ room }) => room)),
      union(members.map((axes) => axes.outerBox())),
    ];
    return { cell, reach: whole.map((edge, i) => (i < 2 ? inner[i] - edge : edge - inner[i])) };
  });
  const counts = [
    Math.max(...blocks.map(({ cell }) => cell.grid.columns)),
    Math.max(...blocks.map(({ cell }) => cell.grid.rows)),
  ];
  const { title, x, y } = figure.captions;
  const changes: Partial<FigureState['margins']> = {};
  for (const side of [0, 1]) {
    // For each line between cells and each lane that crosses it, the room that its neighbours need.
    const needs = new Map<string, number>();
    for (const { cell, reach } of blocks) {
      const [along, across] = [side, 1 - side].map((each) => {
        const [span, length] = each
          ? [cell.rows, cell.grid.rows]
          : [cell.columns, cell.grid.columns];
        return [span[0], span[1] + 1].map((line) => Math.round((line * counts[each]) / length));
      });
      for (let lane = across[0]; lane < across[1]; lane++) {
        along.forEach((line, end) =>
          needs.set(
            `${line} ${lane}`,
            (needs.get(`${line} ${lane}`) ?? 0) + reach[side ? 3 - 2 * end : 2 * end],
          ),
        );
      }
    }
    const widest = (at: (line: number) => boolean): number =>
      [...needs].reduce(
        (most, [key, need]) => (at(parseInt(key)) ? Math.max(most, need) : most),
        0,
      );
    const captioned = (side ? [title, x] : [y, undefined]).map((text) => {
      const box = text?.bounds();
      return box ? box[side + 2] - box[side] + outer : 0;
    });
    const [count, length] = [counts[side], figure.size[side]];
    const [first, last] = [0, count].map(
      (edge, end) => (widest((line) => line === edge) + outer + captioned[end]) / length,
    );
    const [low, high] = [
      rectangle[side] + (side ? last : first),
      rectangle[side + 2] - (side ? first : last),
    ];
    const gap = (widest((line) => line > 0 && line < count) + (side ? rows : columns)) / length;
    const each = (high - low - gap * (count - 1)) / count;
    if (!(each > 0)) throw new InputError('the labels leave no room for the Axes');
    Object.assign(
      changes,
      side ? { bottom: low, top: high } : { left: low, right: high },
      count > 1 && { [side ? 'hspace' : 'wspace']: gap / each },
    );
  }
  Object.assign(figure.margins, changes);
}

/** Stands in for constrained layout, which gives each row and column margins of its own. */
export function constrainLayout(figure: FigureState, renderer: Renderer): void {
  const outer = figure.rc.number('figure.constrained_layout.w_pad') * figure.dpi;
  for (let pass = 0; pass < 2; pass++)
    tightenLayout(figure, { outer, columns: 2 * outer, rows: 2 * outer });
  renderer.add(figure.call, {
    type: 'notice',
    message: 'Constrained layout is approximated, so the panels may differ a little in size.',
  });
}
