/** The classes that a log may construct, by name. */
import { AUTO_LOCATOR } from '../../figure/ticks/linear';
import { InputError } from '../../recording/errors';
import type { Formatter, Locator } from '../../recording/ticking';
import type { Arguments } from '../arguments/arguments';
import {
  checkedCount,
  optionalNumber,
  Stored,
  toData,
  toList,
  toNumber,
  toNumbers,
  toText,
} from '../arguments/values';
import type { Py } from '../arguments/values';
import { Collection } from '../artists/collection';
import { Line } from '../artists/line';
import { Patch } from '../artists/patch';
import { circle, placed, polygon, rectangle, wedge } from '../artists/shapes';
import type { Shape } from '../artists/shapes';
import { FigureState } from '../containers/figure';
import type { Cell } from '../containers/grid';
import { DATE_LOCATOR, logFormatter, NO_TICKS, scalarFormatter } from '../containers/tickers';
import type { Methods, Pyplot } from '../pyplot';
import { Coloring, Norm, toColormap } from '../style/colormaps';
import { USUAL_STEPS } from './contours';
import { newGrid } from './panels';
import { numberFormatter, TickHelper } from './ticks';

type Constructor = Methods<Pyplot>[string];

function shapeOf(vertices: Py): Shape {
  const source = vertices instanceof Stored ? vertices.fields : undefined;
  const flat = toNumbers(source?.get('vertices') ?? vertices);
  const codes = source?.get('codes') ?? undefined;
  return {
    xs: flat.filter((_, i) => i % 2 === 0),
    ys: flat.filter((_, i) => i % 2),
    codes: codes === undefined ? undefined : toNumbers(codes),
  };
}

function patch(shape: (args: Arguments) => Shape): Constructor {
  return (pyplot, args) => new Patch(pyplot, shape(args)).set(args.properties());
}

function norm(
  shape: (norm: Norm, args: Arguments) => void = () => undefined,
  ...leading: string[]
): Constructor {
  return (_, args) => {
    leading.forEach((name, i) => args.named.set(name, args.bind(name)[0] ?? (i ? 1 : undefined)));
    const made = new Norm(...(args.bind('vmin', 'vmax').map(optionalNumber) as [number, number]));
    made.clip = Boolean(args.bind('clip')[0]);
    shape(made, args);
    return made;
  };
}

const locator =
  (make: (args: Arguments) => Locator): Constructor =>
  (_, args) =>
    new TickHelper({ locator: make(args) });
const formatter =
  (make: (args: Arguments, pyplot: Pyplot) => Formatter): Constructor =>
  (pyplot, args) =>
    new TickHelper({ formatter: make(args, pyplot) });

const SHAPES: Methods<Pyplot> = {
  Line2D: (pyplot, args) =>
    new Line(pyplot, ...(args.need('xdata', 'ydata').map(toData) as [never, never])).set(
      args.properties(),
    ),
  Patch: patch(() => rectangle([0, 0, 1, 1])),
  Rectangle(pyplot, args) {
    const [corner, width, height] = args.need('xy', 'width', 'height');
    const shape = placed(
      rectangle([0, 0, toNumber(width), toNumber(height)]),
      toNumbers(corner),
      toNumber(args.take('angle') ?? 0),
    );
    return Object.assign(new Patch(pyplot, shape), { isRectangle: true }).set(args.properties());
  },
  Circle: patch((args) => {
    const [centre, radius = 5] = args.bind('xy', 'radius');
    return placed(circle(toNumber(radius)), toNumbers(centre));
  }),
  Ellipse: patch((args) => {
    const [centre, ...sides] = args.need('xy', 'width', 'height');
    return placed(
      circle(0.5),
      toNumbers(centre),
      toNumber(args.bind('angle')[0] ?? 0),
      sides.map(toNumber),
    );
  }),
  Wedge: patch((args) => {
    const [centre, radius, from, to] = args.need('center', 'r', 'theta1', 'theta2');
    return placed(
      wedge(toNumber(radius), toNumber(from), toNumber(to), optionalNumber(args.bind('width')[0])),
      toNumbers(centre),
    );
  }),
  RegularPolygon: patch((args) => {
    const [centre, count] = args.need('xy', 'numVertices');
    const [radius = 5, turn = 0] = args.bind('radius', 'orientation');
    const angles = Array.from(
      { length: checkedCount(toNumber(count), 1e5) },
      (_, i) => toNumber(turn) + (2 * Math.PI * i) / toNumber(count),
    );
    return placed(
      polygon(
        angles.map((angle) => -Math.sin(angle)),
        angles.map(Math.cos),
      ),
      toNumbers(centre),
      0,
      [radius, radius].map(toNumber),
    );
  }),
  Polygon: patch((args) => {
    const { xs, ys } = shapeOf(args.need('xy')[0]);
    return polygon(xs, ys, args.bind('closed')[0] !== false);
  }),
  PathPatch: patch((args) => shapeOf(args.need('path')[0])),
  LineCollection: (pyplot, args) =>
    new Collection(pyplot, 'lines', toList(args.need('segments')[0]).map(shapeOf)).set(
      args.properties(),
    ),
  PolyCollection(pyplot, args) {
    const shapes = toList(args.need('verts')[0])
      .map(shapeOf)
      .map(({ xs, ys }) => polygon(xs, ys));
    return new Collection(pyplot, 'areas', shapes).set(args.properties());
  },
  PatchCollection(pyplot, args) {
    const patches = toList(args.need('patches')[0]);
    if (!patches.every((each) => each instanceof Patch))
      throw new InputError('it was not given patches');
    const all = new Collection(
      pyplot,
      'areas',
      patches.map(({ shape }) => shape),
    );
    if (args.bind('match_original')[0]) {
      Object.assign(all, {
        faces: patches.map((each) => each.faceColor),
        edges: patches.map((each) => each.edgeColor),
        widths: patches.map(({ width }) => width),
      });
    }
    return all.set(args.properties());
  },
};

const NORMS: Methods<Pyplot> = {
  Normalize: norm(),
  LogNorm: norm((made) => (made.scale = { kind: 'log', masks: true })),
  SymLogNorm: norm(
    (made, args) => {
      const [threshold, stretch, base = 10] = ['linthresh', 'linscale', 'base'].map((name) =>
        optionalNumber(args.take(name)),
      );
      made.scale = { kind: 'symlog', base, threshold: threshold ?? NaN, stretch: stretch ?? 1 };
    },
    'linthresh',
    'linscale',
  ),
  PowerNorm: norm((made, args) => {
    const gamma = toNumber(args.take('gamma'));
    made.bend = (share) => (share > 0 ? share ** gamma : share);
  }, 'gamma'),
  TwoSlopeNorm: norm((made, args) => {
    const centre = (made.centre = toNumber(args.take('vcenter')));
    made.bend = (share, { low = 0, high = 1 }) => {
      const middle = (centre - low) / (high - low);
      return share < middle ? share / middle / 2 : 1 - (1 - share) / (1 - middle) / 2;
    };
  }, 'vcenter'),
  CenteredNorm(_, args) {
    const [centre = 0, reach] = args.bind('vcenter', 'halfrange').map(optionalNumber);
    return Object.assign(new Norm(reach && centre - reach, reach && centre + reach), {
      centre,
      symmetric: true,
    });
  },
  BoundaryNorm(_, args) {
    const boundaries = toNumbers(args.need('boundaries', 'ncolors')[0]);
    return Object.assign(new Norm(boundaries[0], boundaries.at(-1)), { boundaries });
  },
  ScalarMappable(pyplot, args) {
    const [given, cmap] = args.bind('norm', 'cmap');
    const coloring = new Coloring(toColormap(cmap ?? pyplot.rc.get('image.cmap')));
    coloring.assign('norm', given);
    return { coloring };
  },
};

const TICKERS: Methods<Pyplot> = {
  AutoLocator: locator(() => AUTO_LOCATOR),
  AutoDateLocator: locator(() => DATE_LOCATOR),
  NullLocator: locator(() => NO_TICKS),
  FixedLocator: locator((args) => ({
    kind: 'fixed',
    values: [...toNumbers(args.need('locs')[0])],
  })),
  LinearLocator: locator((args) => ({
    kind: 'even',
    count: toNumber(args.bind('numticks')[0] ?? 11),
  })),
  AutoMinorLocator: locator((args) => ({
    kind: 'between',
    divisions: optionalNumber(args.bind('n')[0]),
  })),
  MultipleLocator: locator((args) => {
    const [step = 1, offset = 0] = args.bind('base', 'offset').map(optionalNumber);
    return { kind: 'multiple', step, offset };
  }),
  MaxNLocator: locator((args) => {
    const [bins = 10] = args.bind('nbins');
    const steps = [...new Set([1, ...toNumbers(args.take('steps') ?? USUAL_STEPS), 10])];
    const [integer, symmetric] = ['integer', 'symmetric'].map((name) => Boolean(args.take(name)));
    return {
      kind: 'maxn',
      bins: bins === 'auto' ? undefined : toNumber(bins),
      steps,
      integer,
      symmetric,
      leastTicks: toNumber(args.take('min_n_ticks') ?? 2),
      prune: args.take('prune') as 'both',
    };
  }),
  LogLocator: locator((args) => {
    const [base = 10, subs = [1]] = args.bind('base', 'subs');
    return {
      kind: 'log',
      base: toNumber(base),
      subs: subs === 'auto' || subs === 'all' ? subs : [...toNumbers(subs)],
      count: optionalNumber(args.take('numticks')),
    };
  }),
  NullFormatter: formatter(() => ({ kind: 'none' })),
  FixedFormatter: (_, args) => new TickHelper({ labels: toList(args.need('seq')[0]).map(toText) }),
  FormatStrFormatter: formatter((args) => numberFormatter(toText(args.need('fmt')[0]), true)),
  StrMethodFormatter: formatter((args) => numberFormatter(toText(args.need('fmt')[0]), false)),
  LogFormatterSciNotation: formatter((args, { rc }) =>
    logFormatter(toNumber(args.bind('base')[0] ?? 10), rc),
  ),
  DateFormatter: formatter((args) => ({
    kind: 'date',
    formats: new Array<string>(7).fill(toText(args.need('fmt')[0])),
  })),
  ScalarFormatter: formatter((args, { rc }) => {
    const usual = scalarFormatter(rc);
    const [offset = usual.offset, math = usual.math] = args.bind('useOffset', 'useMathText');
    return { ...usual, offset: offset as boolean, math: Boolean(math) };
  }),
  PercentFormatter: formatter((args) => {
    const [full = 100, decimals, symbol = '%'] = args.bind('xmax', 'decimals', 'symbol');
    return {
      kind: 'percent',
      full: toNumber(full),
      decimals: optionalNumber(decimals),
      symbol: toText(symbol),
    };
  }),
  EngFormatter: formatter((args) => {
    const [unit = '', places, separator = ' '] = args.bind('unit', 'places', 'sep');
    return {
      kind: 'engineering',
      unit: toText(unit),
      places: optionalNumber(places),
      separator: toText(separator),
    };
  }),
  ConciseDateFormatter: formatter((args) => {
    args.need('locator');
    const [formats, zeroFormats] = [
      ['%Y', '%b', '%d', '%H:%M', '%H:%M', '%S.%f'],
      ['', '%Y', '%b', '%b-%d', '%H:%M', '%H:%M'],
    ];
    return {
      kind: 'concise',
      formats,
      zeroFormats,
      offsetFormats: ['', '%Y', '%Y-%b', '%Y-%b-%d', '%Y-%b-%d', '%Y-%b-%d %H:%M'],
      showOffset: args.take('show_offset') !== false,
    };
  }),
};

export const CONSTRUCTORS: Methods<Pyplot> = {
  ...SHAPES,
  ...NORMS,
  ...TICKERS,
  GridSpec: (pyplot, args) => newGrid(pyplot, args),
  GridSpecFromSubplotSpec(pyplot, args) {
    const parent = (args.positional.splice(2, 1)[0] ?? args.take('subplot_spec')) as Cell;
    return newGrid(pyplot, args, parent);
  },
  Figure(pyplot, args) {
    const [figsize, dpi] = args.bind('figsize', 'dpi');
    return pyplot.figures[
      pyplot.figures.push(new FigureState(pyplot).set({ figsize, dpi }).set(args.properties())) - 1
    ];
  },
};
