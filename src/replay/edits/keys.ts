/** Finds the marks of a legend's keys. */
import { padded } from '../../figure/geometry/path';
import { liesWithin } from '../../figure/legends';
import type { Figure } from '../../figure/model';
import type { PathsMark } from '../../recording/marks';
import type { KeyPart, LegendEntry } from '../../recording/outputs';

/** In pixels. Snapping moves a key's marks a little. */
const SLACK = 2;

/** Where a recording does not list the parts of a key, only its first artist can be reached. */
export function partsOf(figure: Figure, entry: LegendEntry, index: number): KeyPart[] {
  if (entry.parts) return entry.parts;
  const members = figure.series.filter(({ group }) => entry.groups.includes(group as number));
  const line = members.find(({ artist }) => artist?.list === 'lines');
  const groups = line ? [line.group as number] : entry.groups.slice(0, 1);
  const line2d = line !== undefined;
  return [{ path: ['legend_handles', index], draws: line2d ? 'line' : 'area', line2d, groups }];
}

export function marksOfKey(figure: Figure, entry: LegendEntry, part: KeyPart): PathsMark[] {
  const [left, bottom, right, top] = entry.box;
  const siblings = entry.parts?.filter((other) => String(other.groups) !== String(part.groups));
  const [from, to] = (siblings?.length && part.span) || [left, right];
  return figure.marks.filter(
    (mark): mark is PathsMark =>
      mark.type === 'paths' &&
      liesWithin(figure, mark, padded([from, bottom, to, top], SLACK)) &&
      (kindOf(mark) === part.draws || !siblings?.some(({ draws }) => draws === kindOf(mark))),
  );
}

function kindOf({ at, fill }: PathsMark): KeyPart['draws'] {
  if (at) return 'marker';
  return fill ? 'area' : 'line';
}
