/** Zooms a 3D Axes as matplotlib does: its box stays as it is, and its limits change. */
import { passingArray } from '../../recording/arrays';
import type { ArrayStore } from '../../recording/arrays';
import type { Axes3DOutput, Solid } from '../../recording/axes3d';
import type { PathsMark } from '../../recording/marks';
import { CLOSE, LINE, MOVE } from '../geometry/path';
import type { Point } from '../model';
import { clamp } from '../numbers';
import type { Camera } from './camera';

/** The middle of the shown limits along x, y and z, in shares of the first ones, and the zoom. */
export type Window = readonly number[];
type Place = number[];

export const WHOLE_WINDOW: Window = [0.5, 0.5, 0.5, 1];
const [LEAST_ZOOM, MOST_ZOOM] = [0.1, 1e6];
/** A zoom holds on to a point of the data that is within this many pixels of the pointer. */
const GRIP = 12;
const SLACK = 1e-9;

export function shareIn(window: Window, dimension: number, share: number): number {
  return (share - window[dimension]) * window[3] + 0.5;
}

export function isInside(share: number): boolean {
  return Math.abs(share - 0.5) <= 0.5 + SLACK;
}

/** The shares within a window. With `hidesOutside`, those beyond its limits become NaN. */
export function sharesIn(
  window: Window,
  all: Float64Array[],
  hidesOutside: boolean,
): Float64Array[] {
  return all.map((shares, d) =>
    shares.map((share) => {
      const shown = shareIn(window, d, share);
      return hidesOutside && !isInside(shown) ? NaN : shown;
    }),
  );
}

/** The place in the box that a pixel shows: the nearest point of the data, if there is one. */
export function placeUnder(
  camera: Camera,
  window: Window,
  pixel: Point,
  arrays: ArrayStore,
): Place {
  let [nearest, place] = [Infinity, camera.placeAt(pixel).map((share) => clamp(share, 0, 1))];
  for (const { points } of camera.axes3d.solids) {
    const given = points.map((values) => arrays.floats(values));
    const [us, vs, ws] = sharesIn(window, given, true);
    const { xs, ys, depths } = camera.project(us, vs, ws);
    for (let i = 0; i < xs.length; i++)
      if (depths[i] < nearest && Math.hypot(xs[i] - pixel[0], ys[i] - pixel[1]) < GRIP)
        [nearest, place] = [depths[i], [us[i], vs[i], ws[i]]];
  }
  return place;
}

/** The window after a zoom that takes what was at one place in the box to another. */
export function movedWindow(window: Window, factor: number, from: Place, to: Place): Window {
  const zoom = clamp(window[3] * factor, LEAST_ZOOM, MOST_ZOOM);
  const middle = from.map(
    (share, d) => window[d] + (share - 0.5) / window[3] - (to[d] - 0.5) / zoom,
  );
  return [...middle, zoom];
}

/** A solid with what lies beyond the limits cut off. `kept` are the items that it has left. */
export interface CutSolid extends Solid {
  kept?: Uint32Array;
  /** For an arrow: its ends in the first view. */
  firstPoints?: Solid['points'];
}

export function cutSolids(solid: Solid, window: Window, arrays: ArrayStore): CutSolid[] {
  const given = solid.points.map((values) => arrays.floats(values));
  const shares = sharesIn(window, given, solid.moves === 'at');
  const standsAt = solid.standsAt?.map((share, d) =>
    shareIn(window, d, share),
  ) as Solid['standsAt'];
  const points = shares.map((values) => passingArray(values)) as Solid['points'];
  if (solid.moves === 'outlines' && !solid.label)
    return solid.marks.map((mark) => ({
      ...solid,
      standsAt,
      ...cutOutlines(mark, shares, arrays),
    }));
  const isShown = solid.moves === 'at' || shares.every((values) => isInside(values[0]));
  return isShown ? [{ ...solid, standsAt, points, firstPoints: solid.points }] : [];
}

function cutOutlines(
  mark: PathsMark,
  [us, vs, ws]: Float64Array[],
  arrays: ArrayStore,
): Pick<CutSolid, 'points' | 'marks' | 'kept'> {
  const { outlines } = mark;
  const firsts = arrays.floats(outlines.starts ?? 0);
  const given = outlines.codes === undefined ? undefined : arrays.floats(outlines.codes);
  const [places, codes, starts, kept]: [Place[], number[], number[], number[]] = [[], [], [], []];
  const add = (run: Place[], isClosed: boolean): void => {
    for (const piece of isClosed ? [cutRing(run)] : cutLine(run)) {
      if (piece.length < 2) continue;
      if (isClosed) piece.push(piece[0]);
      piece.forEach((place, i) => {
        places.push(place);
        codes.push(i === 0 ? MOVE : isClosed && i === piece.length - 1 ? CLOSE : LINE);
      });
    }
  };
  firsts.forEach((first, item) => {
    const [start, end] = [places.length, Math.min(firsts[item + 1] ?? Infinity, us.length)];
    let run: Place[] = [];
    for (let i = first; i <= end; i++) {
      const isClosing = i < end && given?.[i] === CLOSE;
      const isGap = i === end || isClosing || Number.isNaN(us[i] + vs[i] + ws[i]);
      if (isGap || given?.[i] === MOVE) {
        add(run, isClosing || mark.fill !== undefined);
        run = [];
      }
      if (!isGap) run.push([us[i], vs[i], ws[i]]);
    }
    if (places.length === start) return;
    starts.push(start);
    kept.push(item);
  });
  const along = (d: number): Float64Array => Float64Array.from(places, (place) => place[d]);
  const layout = {
    codes: passingArray(Float64Array.from(codes)),
    starts: passingArray(Float64Array.from(starts)),
  };
  return {
    points: [0, 1, 2].map((d) => passingArray(along(d))) as Solid['points'],
    marks: kept.length ? [{ ...mark, outlines: { ...outlines, ...layout } }] : [],
    kept: Uint32Array.from(kept),
  };
}

/** For each of the box's six walls, how far inside it a place lies. */
const WALLS = [0, 1, 2].flatMap((d) => [
  (place: Place): number => place[d] + SLACK,
  (place: Place): number => 1 + SLACK - place[d],
]);

function crossing(a: Place, b: Place, depthOf: (place: Place) => number): Place {
  const share = depthOf(a) / (depthOf(a) - depthOf(b));
  return a.map((value, d) => value + share * (b[d] - value));
}

function cutRing(ring: Place[]): Place[] {
  return WALLS.reduce((corners, depthOf) => {
    if (corners.every((corner) => depthOf(corner) >= 0)) return corners;
    return corners.flatMap((b, i) => {
      const a = corners.at(i - 1) as Place;
      const crosses = depthOf(a) < 0 !== depthOf(b) < 0;
      return [...(crosses ? [crossing(a, b, depthOf)] : []), ...(depthOf(b) < 0 ? [] : [b])];
    });
  }, ring);
}

function cutLine(line: Place[]): Place[][] {
  return WALLS.reduce(
    (pieces, depthOf) =>
      pieces.flatMap((piece) => {
        const parts: Place[][] = [[]];
        piece.forEach((b, i) => {
          const [a, isOutside] = [piece[Math.max(i - 1, 0)], depthOf(b) < 0];
          if (depthOf(a) < 0 !== isOutside) parts[parts.length - 1].push(crossing(a, b, depthOf));
          if (!isOutside) parts[parts.length - 1].push(b);
          else if (parts[parts.length - 1].length) parts.push([]);
        });
        return parts;
      }),
    [line],
  );
}

/** The limits of one dimension within a window, on a linear scale. */
export function limitsIn({ ranges }: Axes3DOutput, window: Window, d: number): number[] {
  const [low, high] = ranges[d].limits;
  return [-0.5, 0.5].map((half) => low + (window[d] + half / window[3]) * (high - low));
}
