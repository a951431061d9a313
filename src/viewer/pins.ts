import { DIMENSIONS } from '../figure/model';
import type { Figure, Point } from '../figure/model';
import { Projection } from '../figure/projection';
import type { Hit } from '../interaction/inspect';
import type { Navigation } from '../interaction/navigation';
import type { Host } from './host';
import type { Session } from './session';
import { tipOf } from './tooltip';

/** Adds a row's tip to the log, or takes out the one that the reader has pinned. */
export async function togglePin(
  session: Session,
  figure: Figure,
  navigation: Navigation,
  host: Host,
  { hit, place }: { hit: Hit; place: Point },
): Promise<void> {
  const { series, row } = hit;
  const { title, rows } = tipOf(figure, hit, host);
  const lines = [...(series.label ? [title] : []), ...rows.map((pair) => pair.join(' = '))];
  const projection = new Projection(navigation);
  const value = DIMENSIONS.map((d, i) => {
    const data = hit.place && figure.arrays.floats(series.at?.[d].data ?? []);
    return data ? data[row % data.length] : projection.axis(series.axes, d).toValue(place[i]);
  }) as Point;
  const calls = session
    .writerFor(figure)
    .pin(projection.axes(series.axes), lines.join('\n'), value, place);
  const { obj, args } = calls[calls.length - 1];
  // A call with outputs was made in Python, so it is not one of the reader's pins.
  const pinned = session.recording.calls.find(
    (call) =>
      call?.func === 'annotate' &&
      !call.outputs &&
      call.args[0] === args[0] &&
      JSON.stringify(call.obj) === JSON.stringify(obj),
  );
  await (pinned ? session.withdraw(pinned) : session.append(calls));
}
