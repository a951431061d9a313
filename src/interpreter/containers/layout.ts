/** Sets a figure's margins so that the decorations of its subplots fit. */
import { InputError } from '../../recording/errors';
import type { Renderer } from '../renderer';
import type { AxesOwner, AxesState } from './axes';
import { union } from './axis';
import type { Cell } from './grid';

export interface Pads {
  /** Around the figure, between columns and between rows; in pixels. */
  outer: number;
  columns: number;
  rows: number;
}

/** A cell, and how far the decorations of its Axes reach out on each side. */
interface Block {
  cell: Cell;
  reach: number[];
}

export function tightenLayout(
  figure: AxesOwner,
  pads: Partial<Pads> = {},
  rectangle = [0, 0, 1, 1],
): void {
  const {
    outer = (1.08 * figure.rc.number('font.size') * figure.dpi) / 72,
    columns = outer,
    rows = outer,
  } = pads;
  const blocks = blocksOf(figure);
  if (!blocks.length) return;
  const counts = [
    Math.max(...blocks.map(({ cell }) => cell.grid.columns)),
    Math.max(...blocks.map(({ cell }) => cell.grid.rows)),
  ];
  const changes = [0, 1].map((side) => {
    const [count, length] = [counts[side], figure.size[side]];
    const needs = roomAtLines(blocks, counts, side);
    const captions = roomForCaptions(figure, side, outer);
    const [first, last] = [0, count].map(
      (line, end) => (needs[line] + outer + captions[end]) / length,
    );
    const low = rectangle[side] + (side ? last : first);
    const high = rectangle[side + 2] - (side ? first : last);
    const gap = (Math.max(0, ...needs.slice(1, -1)) + (side ? rows : columns)) / length;
    const each = (high - low - gap * (count - 1)) / count;
    if (!(each > 0)) throw new InputError('the labels leave no room for the Axes');
    return {
      ...(side ? { bottom: low, top: high } : { left: low, right: high }),
      ...(count > 1 && { [side ? 'hspace' : 'wspace']: gap / each }),
    };
  });
  Object.assign(figure.margins, ...changes);
}

function blocksOf(figure: AxesOwner): Block[] {
  const groups = new Map<string, { cell: Cell; members: AxesState[] }>();
  for (const axes of figure.axesList.filter(({ visible }) => visible)) {
    if (Array.isArray(axes.place)) continue;
    const cell = axes.place.outermost;
    groups.set(cell.key, { cell, members: [...(groups.get(cell.key)?.members ?? []), axes] });
  }
  return [...groups.values()].map(({ cell, members }) => {
    const inner = union(members.map(({ room }) => room));
    const whole = union(members.map((axes) => axes.outerBox()));
    return { cell, reach: whole.map((edge, i) => (i < 2 ? inner[i] - edge : edge - inner[i])) };
  });
}

/** For each line between columns, or rows, the most room that two neighbours need there. */
function roomAtLines(blocks: Block[], counts: number[], side: number): number[] {
  const lanes = Array.from({ length: counts[side] + 1 }, () => new Map<number, number>());
  for (const { cell, reach } of blocks) {
    const [along, across] = [side, 1 - side].map((each) => {
      const [span, length] = each ? [cell.rows, cell.grid.rows] : [cell.columns, cell.grid.columns];
      return [span[0], span[1] + 1].map((line) => Math.round((line * counts[each]) / length));
    });
    along.forEach((line, end) => {
      for (let lane = across[0]; lane < across[1]; lane++)
        lanes[line].set(lane, (lanes[line].get(lane) ?? 0) + reach[side ? 3 - 2 * end : 2 * end]);
    });
  }
  return lanes.map((needs) => Math.max(0, ...needs.values()));
}

function roomForCaptions(
  { captions: { title, x, y } }: AxesOwner,
  side: number,
  pad: number,
): number[] {
  return (side ? [title, x] : [y, undefined]).map((text) => {
    const box = text?.bounds();
    return box ? box[side + 2] - box[side] + pad : 0;
  });
}

/** Stands in for constrained layout, which gives each row and column margins of its own. */
export function constrainLayout(figure: AxesOwner, renderer: Renderer): void {
  const outer = figure.rc.number('figure.constrained_layout.w_pad') * figure.dpi;
  for (let pass = 0; pass < 2; pass++)
    tightenLayout(figure, { outer, columns: 2 * outer, rows: 2 * outer });
  renderer.add(figure.call, {
    type: 'notice',
    message: 'Constrained layout is approximated, so the panels may differ a little in size.',
  });
}
