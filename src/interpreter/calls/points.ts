/** scatter. */
import { pop } from '../arguments/arguments';
import type { Arguments } from '../arguments/arguments';
import {
  broadcast,
  Data,
  isSequence,
  stretched,
  toData,
  toList,
  toNumbers,
} from '../arguments/values';
import type { Py } from '../arguments/values';
import type { SeriesDraft } from '../artists/artist';
import { Collection } from '../artists/collection';
import type { AxesState } from '../containers/axes';
import type { Methods } from '../pyplot';
import { toHex, toRgbaList } from '../style/colors';
import { toMarker } from '../style/strokes';

function scatter(axes: AxesState, args: Arguments): Collection {
  const { rc } = axes.pyplot;
  const [x, y] = broadcast(...args.need('x', 'y'));
  const [sizes, shades, symbol] = args.bind('s', 'c', 'marker');
  const given = args.properties();
  const [color, face, edge] = ['color', 'facecolor', 'edgecolor'].map((key) => pop(given, key));
  const marker = toMarker(symbol ?? rc.get('scatter.marker'));
  const markers = new Collection(
    axes.pyplot,
    'markers',
    marker ? [{ xs: marker.x, ys: marker.y, codes: marker.codes ?? undefined }] : [],
  );
  markers.places = [axes.x.convert(x), axes.y.convert(y)];
  markers.sizes = toNumbers(sizes ?? rc.number('lines.markersize') ** 2);
  const mapped = valuesAmong(shades, x.size);
  if (mapped) markers.coloring.values = toNumbers(mapped);
  else
    markers.faces = toRgbaList(
      shades ?? face ?? color ?? axes.nextStyle('patches').get('color') ?? 'k',
      rc,
    );
  markers.unfilled = marker?.filled === false;
  markers.set({
    edgecolor: markers.unfilled ? 'face' : (edge ?? color ?? rc.get('scatter.edgecolors')),
  });
  if (markers.unfilled) markers.widths = [rc.number('lines.linewidth')];
  markers.source = {
    function: 'scatter',
    drafts() {
      const columns: SeriesDraft['columns'] = [
        ['x', x, 'x'],
        ['y', y, 'y'],
      ];
      if (isSequence(sizes) && toData(sizes).size === x.size && x.size > 1)
        columns.push(['size', stretched(toData(sizes))]);
      const names = markers.faces.map((each) => toHex(each).slice(0, 7));
      if (mapped) columns.push(['color', mapped, undefined, markers.coloring.label?.()]);
      else if (names.length === x.size && new Set(names).size > 1)
        columns.push(['color', toData(names)]);
      return [{ columns, at: markers.places }];
    },
  };
  return (axes.currentMappable = axes.add(markers.set(given)));
}

/** `c` as values for the colormap, unless it holds colours. */
function valuesAmong(shades: Py, count: number): Data | undefined {
  const isNumbers =
    shades instanceof Data && shades.array.dtype !== 'string' && shades.array.shape[0] !== 1;
  const isList =
    typeof shades !== 'string' && toList(shades).every((item) => typeof item === 'number');
  return (isNumbers || isList) && toData(shades).size === count
    ? stretched(toData(shades))
    : undefined;
}

export const POINT_METHODS: Methods<AxesState> = { scatter };
