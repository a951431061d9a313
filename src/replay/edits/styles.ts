/** Decides which properties of which artists change when the reader restyles a series. */
import { colorBytes, cssColor } from '../../figure/colors';
import type { Figure } from '../../figure/model';
import type { Colors, PathsMark } from '../../recording/marks';
import type { KeyPart, LegendEntry, LegendOutput, SeriesOutput } from '../../recording/outputs';
import type { Value } from '../../recording/values';
import { marksOfKey, partsOf } from './keys';

export type SeriesProperty = 'color' | 'linewidth' | 'marker' | 'visible';

type Path = (string | number)[];

/** One property to set. Each path leads from the figure to an artist, or to a container of them. */
export interface StyleChange {
  paths: Path[];
  property: string;
  value: Value;
}

type Setting = [property: string, value: Value];

const WHITE = '#ffffff';

/** The properties that matplotlib can set on a series' artist. */
export function editableProperties(figure: Figure, series: SeriesOutput): SeriesProperty[] {
  const { artist, columns } = series;
  if (!artist) return [];
  const has = (...roles: string[]): boolean => columns.some(({ role }) => roles.includes(role));
  const counted = artist.list === 'collections' && has('count', 'density');
  if (has('color', 'value', 'red') || artist.list === 'images' || counted) return ['visible'];
  if (artist.list === 'lines') return ['color', 'linewidth', 'marker', 'visible'];
  // Giving all rows one colour would make the legend's keys for their groups wrong.
  const isKeyed = has('group') && hasSeveralFills(figure, series);
  return isKeyed ? ['linewidth', 'visible'] : ['color', 'linewidth', 'visible'];
}

function hasSeveralFills(figure: Figure, series: SeriesOutput): boolean {
  const fills = marksOf(figure, series).flatMap(({ fill }) =>
    fill ? [colorBytes(fill, figure.arrays)] : [],
  );
  return fills.some((bytes) => bytes.some((byte, i) => i % 4 < 3 && byte !== fills[0][i % 4]));
}

/**
 * A legend's key is a copy, so it is changed together with its series. If the key also stands for
 * other series, such as the same group in other panels, those are changed too.
 */
export function styleChanges(
  figure: Figure,
  series: SeriesOutput,
  property: SeriesProperty,
  value: Value,
): StyleChange[] {
  const keys = property === 'visible' ? [] : keysOf(figure, series);
  const groups = new Set(keys.flatMap(({ part }) => part.groups));
  groups.delete(series.group as number);
  const others = figure.series.filter(
    (other) =>
      groups.has(other.group as number) &&
      editableProperties(figure, other).includes(property) &&
      groups.delete(other.group as number),
  );
  const ofSeries = [series, ...others].flatMap((each) => {
    const [marks, list] = [marksOf(figure, each), each.artist?.list];
    const isLines = list === 'lines' || (list === 'containers' && !hasPatches(each, marks));
    const settings = isLines
      ? lineSettings(figure, marks, [property, value], list === 'containers')
      : areaSettings(figure, marks, [property, value]);
    const start = figure.axes.get(each.axes)?.path ?? [];
    return settings.flatMap((setting) =>
      changesAt(
        artistsOf(each, isLines, setting[0]).map((path) => [...start, ...path]),
        [setting],
      ),
    );
  });
  const ofKeys = keys.flatMap(({ legend, entry, part }) => {
    const marks = marksOfKey(figure, entry, part);
    const settings = keySettings(figure, series, part, marks, [property, value]);
    return changesAt([[...(legend.path ?? []), ...part.path]], settings);
  });
  return [...ofSeries, ...ofKeys];
}

function keysOf(
  figure: Figure,
  { group }: SeriesOutput,
): { legend: LegendOutput; entry: LegendEntry; part: KeyPart }[] {
  return figure.legends.flatMap((legend) =>
    legend.entries.flatMap((entry, index) =>
      partsOf(figure, entry, index)
        .filter(({ groups }) => legend.path && groups.includes(group as number))
        .map((part) => ({ legend, entry, part })),
    ),
  );
}

function changesAt(paths: Path[], settings: Setting[]): StyleChange[] {
  return settings.map(([property, value]) => ({ paths, property, value }));
}

/** The whiskers of boxes and the error bars of bars keep their style, but are hidden with them. */
function artistsOf({ artist }: SeriesOutput, isLines: boolean, property: string): Path[] {
  const { list = '', index = 0, members = [] } = artist ?? {};
  if (isLines && members.length)
    return members.filter(([own]) => own === 'lines' || !property.startsWith('marker'));
  const patches = members.filter(([own]) => own === 'patches');
  const others = members.filter(([own]) => own !== 'patches' && property === 'visible');
  return [...(patches.length ? patches : [[list, index]]), ...others];
}

function marksOf({ marks }: Figure, { group }: SeriesOutput): PathsMark[] {
  return marks.filter((mark): mark is PathsMark => mark.type === 'paths' && mark.group === group);
}

/** Whether a container holds bars or boxes, and not only error bars or stems. */
function hasPatches({ artist }: SeriesOutput, marks: PathsMark[]): boolean {
  return marks.some(isArea) || Boolean(artist?.members?.some(([list]) => list === 'patches'));
}

export function isArea({ fill, stamped }: PathsMark): boolean {
  return fill !== undefined && !stamped;
}

/** matplotlib would make an artist opaque if its new colour had no alpha. */
function withAlpha({ arrays }: Figure, value: Value, old: Colors | undefined): Value {
  const alpha = old ? cssColor(colorBytes(old, arrays)).slice(7) : '';
  return typeof value === 'string' && /^#\w{6}$/.test(value) && alpha !== 'ff'
    ? value + alpha
    : value;
}

function rgbOf({ arrays }: Figure, colors: Colors | undefined): string | undefined {
  const bytes = colors && colorBytes(colors, arrays);
  return bytes && bytes[3] ? cssColor(bytes).slice(0, 7) : undefined;
}

/**
 * A marker's colours are set by name, since only "auto" ones would follow the line's. They change
 * if they are the series' own colour. In a container, the caps may have any colour, so all change.
 */
function lineSettings(
  figure: Figure,
  marks: PathsMark[],
  [property, value]: Setting,
  isContainer = false,
): Setting[] {
  if (property !== 'color') return [[property, value]];
  const line = marks.find(({ stamped }) => !stamped)?.stroke?.color;
  const markers = marks.filter(({ stamped }) => stamped);
  // White faces are meant to look hollow.
  const face = markers
    .map(({ fill }) => fill)
    .find((fill) => (rgbOf(figure, fill) ?? WHITE) !== WHITE);
  const edge = markers.find(({ stroke }) => stroke)?.stroke?.color;
  const main = rgbOf(figure, line ?? face ?? edge);
  return Object.entries({ color: line, markerfacecolor: face, markeredgecolor: edge })
    .filter(([, old]) => old && (isContainer || rgbOf(figure, old) === main))
    .map(([name, old]) => [name, withAlpha(figure, value, old)]);
}

/** An edge takes the new colour only if it had the colour of the face, or there is no face. */
function areaSettings(figure: Figure, marks: PathsMark[], [property, value]: Setting): Setting[] {
  if (property !== 'color') return [[property, value]];
  const { fill, stroke } = marks.find(isArea) ?? marks.at(0) ?? {};
  const face = rgbOf(figure, fill);
  const settings: Setting[] = face ? [['facecolor', withAlpha(figure, value, fill)]] : [];
  if (stroke && (!face || rgbOf(figure, stroke.color) === face))
    settings.push(['edgecolor', withAlpha(figure, value, stroke.color)]);
  return settings;
}

function keySettings(
  figure: Figure,
  { artist }: SeriesOutput,
  { line2d, draws }: KeyPart,
  marks: PathsMark[],
  [property, value]: Setting,
): Setting[] {
  if (line2d && draws === 'marker' && artist?.list === 'collections') {
    // seaborn draws the key of a scatter plot as a line with one marker.
    return areaSettings(figure, marks, [property, value]).map(([name, each]) => [
      name === 'linewidth' ? 'markeredgewidth' : `marker${name}`,
      each,
    ]);
  }
  const settings =
    line2d || draws === 'line'
      ? lineSettings(figure, marks, [property, value], artist?.list === 'containers')
      : areaSettings(figure, marks, [property, value]);
  return settings.filter(([name]) => line2d || !name.startsWith('marker'));
}
