/** Works out what each entry of a legend stands for: whole artists, or some rows of a series. */
import { colorBytes, colorWords } from '../figure/colors';
import { groupsOf, itemsOf } from '../figure/items';
import { liesWithin, marksOfLegend } from '../figure/legends';
import { centreOf, contains } from '../figure/model';
import type { Figure } from '../figure/model';
import { broadcaster, shapeOf } from '../figure/series';
import { plainText } from '../figure/text/math-syntax';
import { padded } from '../figure/geometry/path';
import { sizeOf } from '../recording/arrays';
import type { PathsMark } from '../recording/marks';
import type { LegendEntry, LegendOutput, SeriesColumn, SeriesOutput } from '../recording/outputs';

export interface Members {
  groups: Set<number>;
  /** A byte for each row, set where the entry stands for it. */
  rows: Map<SeriesOutput, Uint8Array>;
}

/** The entries under one title. */
interface Section {
  titles: string[];
  entries: LegendEntry[];
}

/** For each row of a series, the position of its entry in a section, or -1. */
type Assignment = Int32Array;

const known = new WeakMap<Figure, Map<LegendEntry, Members>>();

/** An entry that stands for nothing, such as the title of a section, is left out. */
export function legendMembers(figure: Figure): Map<LegendEntry, Members> {
  if (!known.has(figure))
    known.set(figure, new Map(figure.legends.flatMap((legend) => membersIn(figure, legend))));
  return known.get(figure) as Map<LegendEntry, Members>;
}

function membersIn(figure: Figure, legend: LegendOutput): [LegendEntry, Members][] {
  const members = new Map<LegendEntry, Members>(
    legend.entries.map((entry) => [entry, { groups: new Set(entry.groups), rows: new Map() }]),
  );
  const served = servedSeries(figure, legend);
  for (const section of sectionsOf(figure, legend)) {
    const own = section.entries.map((entry) => members.get(entry) as Members);
    addParts(served, section.entries, own);
    const drawn = served.filter(({ at, part }) => at && !part);
    for (const [series, assignment] of assignments(figure, section, drawn))
      assign(figure, series, assignment, own);
  }
  addBands(figure, [...members.values()]);
  return [...members].filter(([, { groups, rows }]) => groups.size + rows.size);
}

/** A legend speaks for every panel that has no other legend. */
function servedSeries(figure: Figure, legend: LegendOutput): SeriesOutput[] {
  return figure.series.filter((series) => {
    const box = figure.axes.get(series.axes)?.box;
    const own = figure.legends.filter((each) => box && contains(box, ...centreOf(each.box)));
    return !own.length || own.includes(legend);
  });
}

/** The parts of a group's violin or box, such as its whiskers, carry that group's name. */
function addParts(served: SeriesOutput[], entries: LegendEntry[], members: Members[]): void {
  const labels = entries.map(({ label }) => label);
  for (const { part, label = '', group } of served) {
    const index = labels.indexOf(label);
    if (part && label && group !== undefined && index >= 0 && index === labels.lastIndexOf(label))
      members[index].groups.add(group);
  }
}

function keyMarks(figure: Figure, { box }: LegendEntry): PathsMark[] {
  return figure.marks.filter(
    (mark): mark is PathsMark => mark.type === 'paths' && liesWithin(figure, mark, padded(box, 2)),
  );
}

/** seaborn writes the title of a section as an entry without a key. */
function sectionsOf(figure: Figure, legend: LegendOutput): Section[] {
  const texts = [...marksOfLegend(figure, legend)].flatMap((mark) =>
    mark.type === 'text' ? mark.strings : [],
  );
  const names = new Set(figure.series.flatMap(({ columns }) => columns.flatMap(nameOf)));
  const sections: Section[] = [
    {
      titles: texts.filter((text) => !legend.entries.some(({ label }) => label === text)),
      entries: [],
    },
  ];
  for (const entry of legend.entries) {
    const isTitle = !entry.groups.length && names.has(entry.label);
    if (isTitle) sections.push({ titles: [entry.label], entries: [] });
    else sections[sections.length - 1].entries.push(entry);
  }
  return sections.filter(({ entries }) => entries.length);
}

function nameOf({ role, label, name }: SeriesColumn): string[] {
  return role === 'group' || role === 'color' ? [label ?? name ?? []].flat() : [];
}

/** The evidence is, in this order: a column with the legend's title, any column, and colours. */
function assignments(
  figure: Figure,
  section: Section,
  served: SeriesOutput[],
): [SeriesOutput, Assignment][] {
  const { titles, entries } = section;
  const isUnmatched = entries.every(({ groups }) => !groups.length);
  // A variable that sets the colour may be plotted along an axis too, and has one column then.
  const hasTitle = (column: SeriesColumn): boolean =>
    [...nameOf(column), isUnmatched && column.name].some((name) => name && titles.includes(name));
  const byColumn = (series: SeriesOutput, isTitled: boolean): Assignment | undefined =>
    series.columns
      .filter((column) => (isTitled ? hasTitle(column) : column.role === 'group'))
      .map((column) => byValues(figure, series, column, entries, isTitled))
      .find(isUsed);
  const ways = [
    (series: SeriesOutput) => byColumn(series, true),
    (series: SeriesOutput) => byColumn(series, false),
    (series: SeriesOutput) => (isUnmatched ? byColors(figure, series, entries) : undefined),
  ];
  for (const way of ways) {
    const found = served.flatMap((series): [SeriesOutput, Assignment][] => {
      const assignment = way(series);
      return assignment && isUsed(assignment) ? [[series, assignment]] : [];
    });
    if (found.length) return found;
  }
  return [];
}

function isUsed(assignment: Assignment): boolean {
  return assignment.some((index) => index >= 0);
}

/** A legend may list only some steps of a continuous variable. A row goes with the nearest one. */
function byValues(
  { arrays }: Figure,
  series: SeriesOutput,
  column: SeriesColumn,
  entries: LegendEntry[],
  takesNearest: boolean,
): Assignment {
  const { values, shape, dtype } = arrays.get(column.values);
  const labels = entries.map(({ label }) => label);
  const numbers = labels.map((label) => Number(plainText(label).replace('−', '-') || NaN));
  const indexOf = (value: unknown): number => {
    if (dtype === 'bool') return labels.indexOf(value ? 'True' : 'False');
    if (typeof value === 'string') return labels.indexOf(value);
    const distances = numbers.map((number) => Math.abs(number - Number(value)));
    return distances.indexOf(takesNearest ? Math.min(...distances) : 0);
  };
  const whole = shapeOf(series, arrays);
  const at = broadcaster(shape, whole);
  return new Int32Array(sizeOf(whole)).map((_, row) => indexOf(values[at(row)]));
}

/** Colours without their alpha. */
function colorsOf({ arrays }: Figure, mark: PathsMark): Uint32Array {
  const paint = mark.fill ?? mark.stroke?.color ?? '#000000';
  return colorWords(colorBytes(paint, arrays)).map((word) => word & 0xffffff);
}

function byColors(
  figure: Figure,
  series: SeriesOutput,
  entries: LegendEntry[],
): Assignment | undefined {
  const keys = entries.map(
    (entry) => keyMarks(figure, entry).map((m) => colorsOf(figure, m)[0])[0],
  );
  const items = itemsOf(figure, series);
  if (!items || new Set(keys).size < keys.length) return undefined;
  const byItem = items.marks.flatMap((mark, n) => {
    const colors = colorsOf(figure, mark);
    return Array.from({ length: items.counts[n] }, (_, i) =>
      keys.indexOf(colors[i % colors.length]),
    );
  });
  return items.parts
    ? Int32Array.from(items.parts, (part) => byItem[part])
    : Int32Array.from(byItem);
}

function assign(
  figure: Figure,
  series: SeriesOutput,
  assignment: Assignment,
  members: Members[],
): void {
  const groups = groupsOf(series);
  if (assignment.every((index) => index === assignment[0]))
    return groups.forEach((group) => members[assignment[0]].groups.add(group));
  if (!itemsOf(figure, series)) return;
  members.forEach((own, index) => {
    if (!assignment.includes(index)) return;
    for (const group of groups) own.groups.delete(group);
    own.rows.set(
      series,
      Uint8Array.from(assignment, (each) => Number(each === index)),
    );
  });
}

/** A band without an entry goes with the only line of its colour, and so does a band's outline. */
function addBands(figure: Figure, members: Members[]): void {
  const plotted = new Set(figure.series.filter(({ base }) => !base).flatMap(groupsOf));
  const marks = figure.marks.filter(
    (mark): mark is PathsMark =>
      mark.type === 'paths' && plotted.has(mark.group ?? -1) && mark.outlines.x.data !== undefined,
  );
  const ownersOf = ({ group = -1 }: PathsMark): Members[] =>
    members.filter(({ groups }) => groups.has(group));
  const lookOf = (mark: PathsMark, isFilled: boolean): string =>
    `${mark.axes} ${isFilled} ${colorsOf(figure, mark).subarray(0, 2).join()}`;
  const owners = new Map<string, Set<Members>>();
  for (const mark of marks) {
    const look = lookOf(mark, !mark.fill);
    owners.set(look, new Set([...(owners.get(look) ?? []), ...ownersOf(mark)]));
  }
  for (const mark of marks.filter((each) => !ownersOf(each).length)) {
    const [owner, another] = owners.get(lookOf(mark, Boolean(mark.fill))) ?? [];
    if (owner && !another) owner.groups.add(mark.group as number);
  }
}
