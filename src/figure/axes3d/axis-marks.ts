/** Draws the panes, grids, ticks and labels of a 3D Axes on the sides where matplotlib has them. */
import type { Axis3D, Side } from '../../recording/axes3d';
import type { Label, Mark, PathsMark } from '../../recording/marks';
import type { AxesOutput } from '../../recording/outputs';
import { placedLabel } from '../labels';
import type { Figure } from '../model';
import { modulo } from '../numbers';
import type { Camera } from './camera';

type Place = number[];
type OneSide = 'default' | 'lower' | 'upper';

/** Ticks and labels stand away from the box in steps of this share of its side. */
const STEP = 0.08;
/** The gaps in points, and the size of Axes at which matplotlib uses exactly those gaps. */
const [LABEL_GAP, TITLE_GAP, USUAL_SIZE] = [8, 21, 48];
/** For each axis: the dimension across its edge, the dimension along it, and the remaining one. */
const ROLES = [
  [1, 0, 2],
  [0, 1, 2],
  [0, 2, 1],
];
/**
 * Whether an axis' edge starts at the near corner, by the vertical dimension and then by the axis.
 */
const FROM_NEAR = [
  [false, true, true],
  [true, true, false],
  [false, false, false],
];

const withShare = (place: Place, dimension: number, share: number): Place =>
  place.with(dimension, share);

export class AxisMarks {
  /** The corner of the box where the three panes meet, and the opposite one. */
  private readonly far: Place;
  private readonly near: Place;
  private readonly perPoint: number;

  constructor(
    private readonly camera: Camera,
    private readonly figure: Figure,
    { box }: AxesOutput,
  ) {
    this.far = farCorner(camera);
    this.near = this.far.map((share) => 1 - share);
    const points = ((box[2] - box[0] + box[3] - box[1]) * 72) / figure.properties.dpi;
    this.perPoint = (STEP * USUAL_SIZE) / points;
  }

  get marks(): Mark[] {
    const { rulers } = this.camera.axes3d;
    return [
      ...rulers.flatMap((axis, d) => this.pane(axis, d)),
      ...rulers.flatMap((axis, d) => this.grid(axis, d)),
      ...rulers.flatMap((axis, d) => [
        ...sidesOf(axis.tickSide).flatMap((side) => this.edge(axis, d, side)),
        ...sidesOf(axis.titleSide).flatMap((side) => this.title(axis, d, side)),
      ]),
    ];
  }

  private path(style: PathsMark | undefined, ...lines: Place[][]): Mark[] {
    const pixels = lines.flat().map((place) => this.camera.one(place));
    const [x, y] = [0, 1].map((d) => ({ data: pixels.map((pixel) => pixel[d]) }));
    const starts = lines.length > 1 ? lines.map((line, i) => i * line.length) : undefined;
    return style && lines.length ? [{ ...style, outlines: { x, y, starts } }] : [];
  }

  private label(label: Label | undefined, place: Place, angle = 0): Mark[] {
    const [x, y] = this.camera.one(place);
    return label ? placedLabel(label, [x, y], angle, this.figure.arrays, true) : [];
  }

  private pane({ pane }: Axis3D, d: number): Mark[] {
    const [a, b] = [0, 1, 2].filter((other) => other !== d);
    const corners = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ];
    return this.path(
      pane,
      corners.map(([u, v]) => withShare(withShare(this.far, a, u), b, v)),
    );
  }

  private grid({ grid, ticks }: Axis3D, d: number): Mark[] {
    const lines = ticks.map(({ place }) => {
      const bend = withShare(this.far, d, place);
      const [first, last] = [(d + 1) % 3, (d + 2) % 3].map((other) =>
        withShare(bend, other, this.near[other]),
      );
      return [first, bend, last];
    });
    return this.path(grid, ...lines);
  }

  private ends(d: number, side: OneSide): [Place, Place] {
    const [own, other] = FROM_NEAR[this.camera.axes3d.vertical][d]
      ? [this.near, this.far]
      : [this.far, this.near];
    const [across, along, third] = ROLES[d];
    const isReversed = this.isReversed(third);
    const flips =
      side !== 'default' && (side === 'lower') === (other[third] < own[third] !== isReversed);
    const start = flips
      ? withShare(own, third, other[third])
      : withShare(own, across, other[across]);
    return [start, withShare(start, along, other[along])];
  }

  private isReversed(d: number): boolean {
    const [low, high] = this.camera.axes3d.ranges[d].limits;
    return low > high;
  }

  /** Moves a place away from the box, across the dimension `d`. */
  private aside(place: Place, d: number, points: number): Place {
    return place.map((share, i) =>
      i === d ? share : share + Math.sign(share - 0.5) * points * this.perPoint,
    );
  }

  private angleOf([start, end]: Place[]): number {
    const { magnification } = this.camera.axes3d;
    const [a, b] = [start, end].map((place) => this.camera.one(place));
    // matplotlib measures this direction in shares of the Axes' box, and not in pixels.
    const [dx, dy] = [0, 1].map((i) => (b[i] - a[i]) * Math.sign(magnification[i]));
    return readable((Math.atan2(dy, dx) * 180) / Math.PI);
  }

  private edge(axis: Axis3D, d: number, side: OneSide): Mark[] {
    const ends = this.ends(d, side);
    const way = tickDimension(this.camera, d, side);
    const [inward, outward] = axis.tickReach.map((reach) => reach * (this.far[way] ? STEP : -STEP));
    const ticks = axis.ticks.flatMap(({ place, pad, line, label }) => {
      const foot = withShare(ends[0], d, place);
      const tips = [outward, -inward].map((reach) => withShare(foot, way, foot[way] + reach));
      return [...this.path(line, tips), ...this.label(label, this.aside(foot, d, pad + LABEL_GAP))];
    });
    return [...this.path(axis.line, ends), ...ticks, ...this.offset(axis, d, ends)];
  }

  /** The multiplier stands at one end of the edge, and runs along it toward the middle. */
  private offset({ offset, titlePad }: Axis3D, d: number, ends: Place[]): Mark[] {
    if (!offset) return [];
    const [own, other] = d === 2 ? ends.toReversed() : ends;
    const angle = this.angleOf(ends);
    const [a, b] = [own, other].map((place) => this.camera.one(place));
    const radians = (angle * Math.PI) / 180;
    const runsOn = (b[0] - a[0]) * Math.cos(radians) + (b[1] - a[1]) * Math.sin(radians) > 0;
    const shift = -offset.box[runsOn ? 0 : 2];
    const [x, y] = this.camera.one(this.aside(own, d, titlePad + TITLE_GAP));
    const anchor: [number, number] = [x + shift * Math.cos(radians), y + shift * Math.sin(radians)];
    return placedLabel(offset, anchor, angle, this.figure.arrays, true);
  }

  private title({ title, titlePad, titleTurns }: Axis3D, d: number, side: OneSide): Mark[] {
    const ends = this.ends(d, side);
    const place = this.aside(withShare(ends[0], d, 0.5), d, titlePad + TITLE_GAP);
    return this.label(title, place, titleTurns ? this.angleOf(ends) : 0);
  }
}

/** The same slope, as an angle at which text is not upside down. */
export function readable(degrees: number): number {
  const angle = modulo(degrees, 180);
  return angle > 90 ? angle - 180 : angle;
}

function sidesOf(side: Side): OneSide[] {
  return side === 'both' ? ['lower', 'upper'] : side === 'none' ? [] : [side];
}

function farCorner(camera: Camera): Place {
  const leads = [0, 1, 2].map((d) => {
    const [low, high] = [0, 1].map((share) => camera.one(withShare([0.5, 0.5, 0.5], d, share))[2]);
    return Math.abs(high - low) < 1e-12 ? 0 : high - low;
  });
  const seenAlong = leads.filter(Boolean).length === 1 ? leads.findIndex(Boolean) : -1;
  // Looking along one axis, matplotlib keeps the other two at the left and the bottom.
  const ties = [
    [0, 0, 0],
    [1, 0, 0],
    [1, 1, 0],
  ][seenAlong] ?? [0, 0, 0];
  return leads.map((lead, d) => (lead ? Number(lead > 0) : ties[d]));
}

/** The dimension along which the ticks of an axis point. */
function tickDimension({ view, axes3d }: Camera, d: number, side: OneSide): number {
  const isAbove = modulo(view[0] + 180, 360) >= 180;
  const isBehind = modulo(view[1], 360) < 180;
  const isUpright = side !== 'default' && (side === 'upper') === isAbove;
  const last = side === 'default' ? 0 : Number((side === 'upper') === isBehind);
  const turn = axes3d.vertical - 2;
  return modulo([...(isUpright ? [2, 2] : [1, 0]), last][modulo(d - turn, 3)] + turn, 3);
}
