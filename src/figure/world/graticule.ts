/** Draws the grid, ticks and labels of world coordinates for one view. */
import type { Box, Mark, PathsMark, TextLayout } from '../../recording/marks';
import type { Graticule, WorldOutput, WorldRules } from '../../recording/world';
import { chains } from '../geometry/isolines';
import { overlaps } from '../geometry/path';
import { placedLabel } from '../labels';
import { cornersOf } from '../model';
import type { Point } from '../model';
import { evenlySpaced, extremes } from '../numbers';
import type { Projection } from '../projection';
import { typefaceFor } from '../text/font';
import { layOutText } from '../text/layout';
import { difference, WorldMapping } from './mapping';
import { shortened, written } from './notation';
import { chooseSteps } from './steps';
import type { Steps } from './steps';

/** Anticlockwise from the bottom, each with its direction into the Axes. */
const SIDES: Record<string, Point> = { b: [0, 1], r: [-1, 0], t: [0, -1], l: [1, 0] };
const PREFERRED_SIDES = 'bltr';
const TITLE_ANGLES: Record<string, number> = { b: 0, r: 270, t: 0, l: 90 };
const [GRID_NODES, SIDE_NODES] = [101, 301];
/** In pixels. Nothing is drawn where the sampled coordinates have a larger error. */
const WORST_ERROR = 2;

/** Where a line of one value meets a side. */
interface Crossing {
  side: string;
  value: number;
  place: Point;
  /** The line's direction into the Axes. */
  inward: Point;
}

/** The grid lines and ticks of one world coordinate. */
interface Family {
  index: number;
  rules: WorldRules;
  steps: Steps;
  samples: Float64Array;
  crossings: Crossing[];
  /** The side of the Axes that "#" means in this coordinate's rules. */
  chosen: string;
}

export class GraticuleView {
  private readonly mapping: WorldMapping;
  private readonly box: Box;
  private readonly nodes: { xs: Float64Array; ys: Float64Array };
  private readonly families: Family[];
  private readonly taken: Box[] = [];

  constructor(
    private readonly projection: Projection,
    private readonly world: WorldOutput,
    private readonly graticule: Graticule,
  ) {
    this.mapping = new WorldMapping(projection, world);
    const box = (this.box = projection.axes(world.axes).box);
    const [columns, rows] = [0, 1].map((d) => evenlySpaced(box[d], box[d + 2], GRID_NODES));
    const xs = new Float64Array(GRID_NODES ** 2).map((_, i) => columns[i % GRID_NODES]);
    const ys = xs.map((_, i) => rows[Math.floor(i / GRID_NODES)]);
    this.nodes = { xs, ys };
    const values = Array.from(xs, (x, i) => this.trusted(x, ys[i]));
    this.families = graticule.rules.map((rules, index) => {
      const samples = Float64Array.from(values, (all) => all[index]);
      const steps = chooseSteps(
        world.coordinates[index],
        rules,
        graticule.manner,
        samples,
        projection.figure.arrays,
      );
      return {
        index,
        rules,
        steps,
        samples,
        crossings: this.crossings(index, steps.major),
        chosen: '',
      };
    });
    chooseSides(this.families);
  }

  get marks(): Mark[] {
    const { families } = this;
    const edges = families.flatMap((family) => [...this.ticks(family), ...this.labels(family)]);
    return [
      ...families.flatMap((family) => this.grid(family)),
      ...edges,
      ...families.flatMap((family) => this.titles(family)),
      ...this.graticule.frame,
    ];
  }

  private trusted(x: number, y: number): number[] {
    const { mapping, world } = this;
    return mapping.errorAt(x, y) <= WORST_ERROR
      ? mapping.at(x, y)
      : world.coordinates.map(() => NaN);
  }

  private crossings(index: number, levels: number[]): Crossing[] {
    const [{ kind }, corners] = [this.world.coordinates[index], cornersOf(this.box)];
    return Object.entries(levels.length ? SIDES : {}).flatMap(([side, normal], number) => {
      const [xs, ys] = [0, 1].map((d) =>
        evenlySpaced(corners[number][d], corners[(number + 1) % 4][d], SIDE_NODES),
      );
      const values = xs.map((x, i) => this.trusted(x, ys[i])[index]);
      return values.slice(1).flatMap((next, i) => {
        const rise = difference(kind, next, values[i]);
        return levels.flatMap((value): Crossing[] => {
          const share = difference(kind, value, values[i]) / rise;
          if (!(share >= 0 && share < 1 && (kind === 'scalar' || Math.abs(rise) < 90))) return [];
          const place = [xs, ys].map((own) => own[i] + share * (own[i + 1] - own[i])) as Point;
          const [dx, dy] = this.mapping.slope(index, ...place);
          const length = Math.hypot(dx, dy) * Math.sign(dx * normal[1] - dy * normal[0]);
          return [{ side, value, place, inward: length ? [-dy / length, dx / length] : normal }];
        });
      });
    });
  }

  private grid({ index, rules, steps, samples }: Family): Mark[] {
    const { kind } = this.world.coordinates[index];
    const lines = (rules.grid ? steps.major : []).flatMap((level) => {
      // A longitude also passes its value on the far side of a pole, and at 180° from it.
      const values = samples.map((value) => {
        const lead = difference(kind, value, level);
        return kind === 'longitude' && Math.abs(lead) > 100 ? NaN : lead;
      });
      return chains({ rows: GRID_NODES, columns: GRID_NODES, ...this.nodes, values }, 0, false);
    });
    return lines.map(({ xs, ys, isRing }): Mark => {
      const [x, y] = [xs, ys].map((own) => ({ offset: isRing ? [...own, own[0]] : own }));
      return { ...(rules.grid as PathsMark), outlines: { x, y }, clip: this.box };
    });
  }

  private ticks(family: Family): Mark[] {
    const { ticks } = family.rules;
    if (!ticks) return [];
    const minor = this.crossings(family.index, family.steps.minor);
    const stroke = { color: ticks.color, width: ticks.width, cap: 'butt', join: 'round' } as const;
    return [family.crossings, minor].flatMap((crossings, isMinor) => {
      const length = ticks.length * (isMinor ? (ticks.minor?.[1] ?? 1) : 1);
      return crossings
        .filter(({ side }) => isOn(ticks.sides, side, family))
        .map(({ place, inward }): Mark => {
          const [x, y] = inward.map((share) => ({ offset: [0, -share * length] }));
          const at = { x: { offset: place[0] }, y: { offset: place[1] } };
          return { type: 'paths', order: 0, outlines: { x, y }, at, stroke, stamped: true };
        });
    });
  }

  private labels(family: Family): Mark[] {
    const { labels, hyphen } = family.rules;
    const coordinate = this.world.coordinates[family.index];
    return Object.keys(SIDES).flatMap((side) => {
      if (!labels || !isOn(labels.sides, side, family)) return [];
      const own = family.crossings.filter((each) => each.side === side);
      const texts = own.map(({ value }) => {
        const text = written(coordinate, value, family.steps.digits);
        if (this.graticule.manner === 'map')
          return text.replace(/(\.\d*?)0*(?=°)/, '$1').replace('.°', '°');
        return hyphen ? text : text.replace('-', '−');
      });
      return (labels.shortens ? shortened(texts) : texts).flatMap((text, i) =>
        this.label(labels, own[i], text),
      );
    });
  }

  private label(
    { pattern, pad, avoidsOverlap }: NonNullable<WorldRules['labels']>,
    { side, place, inward }: Crossing,
    text: string,
  ): Mark[] {
    const { properties, arrays } = this.projection.figure;
    const layout = { ...pattern.layout, horizontal: 'center', vertical: 'center' } as TextLayout;
    const { bounds } = layOutText(
      text,
      pattern.size,
      pattern.angle ?? 0,
      layout,
      typefaceFor(layout, properties, arrays),
    );
    const normal = SIDES[side];
    const lean = inward[0] * normal[0] + inward[1] * normal[1];
    // astropy moves a label along its side, to where a slanted tick points.
    const [x, y] = place.map((start, d) => {
      const along =
        this.graticule.manner === 'sky' ? (inward[d] - normal[d] * lean) / Math.max(lean, 0.5) : 0;
      return start - normal[d] * ((bounds[d + 2] - bounds[d]) / 2 + pad) - along * pad;
    });
    const box = bounds.map((edge, i) => edge + (i % 2 ? y : x)) as Box;
    if (avoidsOverlap && this.taken.some((other) => overlaps(box, other))) return [];
    this.taken.push(box);
    return [{ ...pattern, layout, strings: [text], at: { x: { offset: x }, y: { offset: y } } }];
  }

  private titles(family: Family): Mark[] {
    const { title, labels } = family.rules;
    return Object.entries(SIDES).flatMap(([side, normal]) => {
      const hasLabels = family.crossings.some((each) =>
        isOn(labels?.sides ?? '', each.side, family),
      );
      if (!title || !hasLabels || !isOn(title.sides, side, family)) return [];
      const isLabelled = this.families.some((each) =>
        isOn(each.rules.labels?.sides ?? '', side, each),
      );
      const anchor = normal.map((inward, d) => {
        const edges = extremes(
          (isLabelled ? this.taken : [this.box]).flatMap((box) => [box[d], box[d + 2]]),
        );
        return inward
          ? edges[Number(inward < 0)] - inward * title.pad
          : (this.box[d] + this.box[d + 2]) / 2;
      }) as Point;
      return placedLabel(title.label, anchor, TITLE_ANGLES[side], this.projection.figure.arrays);
    });
  }
}

function isOn(sides: string, side: string, { chosen }: Family): boolean {
  return sides.replace('#', chosen).includes(side);
}

/** For coordinates without a fixed side, chooses the side that has the most ticks. */
function chooseSides(families: Family[]): void {
  const choosing = families.filter(({ rules }) => rules.choosesSide);
  const used = families
    .flatMap(({ rules }) => (rules.choosesSide ? '' : (rules.labels?.sides ?? '')))
    .join('');
  const free = [...PREFERRED_SIDES].filter((side) => !used.includes(side));
  const allows = ({ ticks }: WorldRules, side: string): boolean =>
    !ticks?.sides || ticks.sides === '#' || ticks.sides.includes(side);
  const options = choosing.reduce<string[][]>(
    (earlier, { rules }) =>
      earlier.flatMap((sides) =>
        free
          .filter((side) => !sides.includes(side) && allows(rules, side))
          .map((side) => [...sides, side]),
      ),
    [[]],
  );
  const worth = (sides: string[]): number => {
    const counts = free.map(
      (side) =>
        choosing[sides.indexOf(side)]?.crossings.filter((each) => each.side === side).length ?? 0,
    );
    // As in astropy, passing over a preferred side counts as one tick less.
    const passed = counts
      .slice(0, Math.max(counts.findLastIndex(Boolean), 0))
      .filter((count) => !count);
    return counts.reduce((sum, count) => sum + count, 0) - passed.length;
  };
  const best = options.reduce((a, b) => (worth(b) > worth(a) ? b : a), options[0] ?? []);
  choosing.forEach((family, i) => (family.chosen = best[i] ?? ''));
}
