import type { Figure } from '../../../src/figure/model';
import { Projection } from '../../../src/figure/projection';
import { chooseTicks } from '../../../src/figure/ticks/choose';
import { Navigation } from '../../../src/interaction/navigation';
import type { Call, RecordingDocument } from '../../../src/recording/format';
import { readRecording } from '../../../src/recording/read';
import { EditWriter } from '../../../src/replay/edits/calls';
import { replay } from '../../../src/replay/replay';
import { Session } from '../../../src/viewer/session';
import { python } from '../../support/python';
import { callsOnly, record } from '../../support/recordings';

const SOURCE =
  'plt.plot([1, 2, 3], [1, 10, 100], "--", label="a"); plt.plot([1, 3], [5, 50]); plt.bar([2], [30]); plt.legend(loc=2); plt.title("old")';
const ORIGINAL = [
  {
    obj: null,
    func: 'plot',
    args: [[1, 2, 3], [1, 10, 100], '--'],
    kwargs: { label: 'a' },
    returns: ['<id:UNUSED>'],
  },
  {
    obj: null,
    func: 'plot',
    args: [
      [1, 3],
      [5, 50],
    ],
    kwargs: {},
    returns: ['<id:UNUSED>'],
  },
  { obj: null, func: 'bar', args: [[2], [30]], kwargs: {}, returns: ['<id:UNUSED>'] },
  { obj: null, func: 'legend', args: [], kwargs: { loc: 2 }, returns: ['<id:UNUSED>'] },
];

async function edited(document: RecordingDocument): Promise<Session> {
  const session = await Session.open(document);
  const edit = (write: (writer: EditWriter, figure: Figure) => Call[]) => {
    const [figure] = session.replayed.figures;
    return session.append(write(new EditWriter(figure, true), figure));
  };
  await edit((writer, { axes }) => writer.text(axes.get(0)!, 'title', 'New $x^2$'));
  await edit((writer, { axes }) => writer.text(axes.get(0)!, 'ylabel', 'Flux [Jy]'));
  await edit((writer, { series }) => writer.series(series[0], 'color', '#ff00ff'));
  await edit((writer, { series }) => writer.series(series[0], 'linewidth', 4));
  await edit((writer, { series }) => writer.series(series[0], 'marker', 's'));
  await edit((writer, { series }) => writer.series(series[2], 'color', '#00ff00'));
  await edit((writer, { series }) => writer.series(series[1], 'visible', false));
  await edit((writer, { axes }) => writer.scale(axes.get(0)!, 'y', 'log'));
  await edit((writer, figure) => {
    const navigation = new Navigation(figure);
    navigation.zoom(figure.axes.get(0)!, 1.5, 300, 250);
    return writer.limits(new Projection(navigation));
  });
  return session;
}

function summary({ axes, marks, series, arrays, notices }: Figure) {
  const { title, x, y } = axes.get(0)!;
  const styles = marks.flatMap((mark) =>
    mark.type === 'paths' &&
    /ff00ff|00ff00/.test(`${mark.fill as string}${mark.stroke?.color as string}`)
      ? [
          [
            mark.clip ? 'data' : 'key',
            mark.fill,
            mark.stroke && arrays.floats(mark.stroke.width)[0].toFixed(2),
            mark.stroke?.dashes?.[0].pattern[0].toFixed(1),
          ].join(),
        ]
      : [],
  );
  const ticks = [x, y].map(
    (axis) => chooseTicks(axis, axis.ticking!, axis.limits, arrays).major.labels,
  );
  return {
    notices,
    title,
    label: y.label,
    limits: [x.limits, y.limits],
    ticks,
    styles: styles.sort(),
    series: series.map(({ call }) => call),
  };
}

test('Python rebuilds what the browser shows after edits, for every kind of log', async () => {
  const [recorded] = record(SOURCE);
  const sessions = await Promise.all(
    [recorded, callsOnly(recorded), readRecording(ORIGINAL)].map(edited),
  );
  const rebuilt = python<RecordingDocument[]>(
    'recordings.rebuilt',
    sessions.map(({ recording }) => recording),
  );
  for (const [i, session] of sessions.entries()) {
    const shown = summary(session.replayed.figures[0]);
    expect(shown).toEqual(summary(replay(rebuilt[i]).figures[0]));
    expect(shown).toMatchObject({ title: 'New $x^2$', series: ['plot', 'bar'] });
    expect(shown.styles).toHaveLength(5);
    const before = session.recording.calls.length;
    await session.undo();
    expect(session.recording.calls).toHaveLength(before - 2);
  }
});
