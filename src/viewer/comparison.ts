/** The tip that lists the values of all lines at one x. */
import { colorBytes, cssColor } from '../figure/colors';
import { marksByGroup } from '../figure/items';
import type { Figure, Point } from '../figure/model';
import type { Projection } from '../figure/projection';
import type { Hit } from '../interaction/inspect';
import type { SeriesOutput } from '../recording/outputs';
import type { Host } from './host';
import { readingsOf, titleOf } from './readings';
import type { Tip } from './tooltip';

/** Of more lines than this, the tip lists those that are nearest to the pointer. */
const MOST_LINES = 20;

export function comparisonTip(
  projection: Projection,
  hits: Required<Hit>[],
  pointer: Point,
  t: Host['translate'],
): Tip {
  const { figure } = projection;
  const nearest = (d: number): Required<Hit>[] =>
    hits.toSorted((a, b) => Math.abs(a.place[d] - pointer[d]) - Math.abs(b.place[d] - pointer[d]));
  const along = (hit: Hit, role: string): Tip['rows'][number] | undefined =>
    readingsOf(projection, hit, t).find((reading) => reading.role === role);
  const [shown, x] = [nearest(1).slice(0, MOST_LINES), along(nearest(0)[0], 'x')];
  const rows: Tip['rows'] = hits
    .filter((hit) => shown.includes(hit))
    .flatMap((hit) => {
      const [own, y] = [along(hit, 'x'), along(hit, 'y')];
      if (!y) return [];
      // Lines that were sampled at other places must say so.
      const at = (value: string, place = ''): string =>
        own?.exact === x?.exact ? value : t('%1 at %2', value, place);
      const isAlone =
        !hit.series.label && !hits.some((o) => o !== hit && o.series.axes === hit.series.axes);
      const name = isAlone && y.name !== 'y' ? y.name : titleOf(figure, hit.series);
      const [text, exact] = [at(y.text, own?.text), at(y.exact ?? y.text, own?.exact)];
      return [{ name, text, exact, color: colorOf(figure, hit.series) }];
    });
  if (hits.length > shown.length)
    rows.push({ name: t('Lines not listed'), text: String(hits.length - shown.length) });
  return { title: '', rows: x ? [x, ...rows] : rows };
}

function colorOf(figure: Figure, { group }: SeriesOutput): string | undefined {
  const mark = marksByGroup(figure).get(group)?.[0];
  const paint = mark?.type === 'paths' ? (mark.fill ?? mark.stroke?.color) : undefined;
  return paint && cssColor(colorBytes(paint, figure.arrays)).slice(0, 7);
}
