/** Pins tips, and stores the places to which the reader has dragged pins and legends. */
import { DIMENSIONS } from '../figure/model';
import type { Pin, Point } from '../figure/model';
import { offsetForPin } from '../figure/pins';
import { Projection } from '../figure/projection';
import type { Hit } from '../interaction/inspect';
import { movables } from '../interaction/movables';
import type { Shown } from './exports';
import { readingsOf, titleOf } from './readings';

/** Adds a row's tip to the log, or takes out the one that the reader has pinned. */
export async function togglePin(shown: Shown, hit: Hit, place: Point): Promise<void> {
  const [{ session, figure, navigation, host }, { series, row }] = [shown, hit];
  const projection = new Projection(navigation);
  const value = DIMENSIONS.map((d, i) => {
    const data = hit.place && figure.arrays.floats(series.at?.[d].data ?? []);
    return data ? data[row % data.length] : projection.axis(series.axes, d).toValue(place[i]);
  }) as Point;
  const source: Pin['source'] = [series.order, row];
  const pinned = figure.pins.find((pin) =>
    pin.source ? String(pin.source) === String(source) : String(pin.value) === String(value),
  );
  if (pinned) return unpin(shown, pinned);
  const lines = readingsOf(projection, hit, host.translate).map(
    ({ name, text }) => `${name} = ${text}`,
  );
  const words = [...(series.label ? [titleOf(figure, series)] : []), ...lines].join('\n');
  const [text, axes] = [words.replaceAll('$', '\\$'), projection.axes(series.axes)];
  const offset = offsetForPin(projection, axes.box, text, place);
  await session.append(session.writerFor(figure).pin(axes, { text, value, offset, source }));
}

export function unpin({ session }: Shown, { position }: Pin): Promise<void> {
  return session.withdraw(session.recording.calls[position]);
}

/** A legend that no call can reach stays where it was dropped, as a part of the view. */
export async function keepPlace(
  { session, figure, navigation }: Shown,
  key: string,
): Promise<void> {
  const movable = movables(navigation).find((each) => each.key === key);
  if (!movable || !navigation.placeOf(key)) return;
  const [{ pin, legend, place, box }, writer] = [movable, session.writerFor(figure)];
  if (pin) {
    const calls = writer.pin(new Projection(navigation).axes(pin.axes), {
      ...pin,
      offset: place as Point,
    });
    await session.replace(session.recording.calls[pin.position], calls);
  } else {
    const calls = legend ? writer.legendPlace(legend, [box[0], box[1]]) : [];
    if (!calls.length) return;
    await session.append(calls);
  }
  navigation.place(key);
}
