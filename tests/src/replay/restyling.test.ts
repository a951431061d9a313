import { colorBytes, cssColor } from '../../../src/figure/colors';
import type { Figure } from '../../../src/figure/model';
import type { RecordingDocument } from '../../../src/recording/format';
import type { Colors } from '../../../src/recording/marks';
import { EditWriter } from '../../../src/replay/edits/calls';
import { editableProperties } from '../../../src/replay/edits/styles';
import { replay } from '../../../src/replay/replay';
import { Session } from '../../../src/viewer/session';
import { python } from '../../support/python';
import { record } from '../../support/recordings';

const MAGENTA = '#ff00ff';
const DATA = `import seaborn as sns, pandas as pd
x = np.arange(1.0, 6); rng = np.random.default_rng(0)
trial = pd.DataFrame({"week": np.tile(x, 16), "mass": rng.gamma(4, 1, 80), "site": rng.choice(["a", "b"], 80), "lot": rng.choice(["c", "d"], 80)})
by_week = dict(data=trial, x="week", y="mass", hue="site")
`;

/** In each figure, the first series that has the legend's first key is edited. */
const FIGURES = {
  'a line with a band':
    'plt.plot(x, x, label="a"); plt.fill_between(x, x - 1, x + 1, alpha=0.3); plt.legend()',
  'a line and a band with one key':
    '(line,) = plt.plot(x, x); band = plt.fill_between(x, x - 1, x + 1, alpha=0.3, color="C2"); plt.legend([(band, line)], ["a"])',
  'two lines with one key':
    'from matplotlib.legend_handler import HandlerTuple\nplt.legend([tuple(plt.plot(x, x, x, -x))], ["a"], handler_map={tuple: HandlerTuple(None)})',
  'error bars': 'plt.errorbar(x, x, 0.5, 0.2, fmt="o-", capsize=3, label="a"); plt.legend()',
  'error bars without a line': 'plt.errorbar(x, x, 0.5, fmt="s", label="a"); plt.legend()',
  'error bars alone': 'plt.errorbar(x, x, 0.5, fmt="none", label="a"); plt.legend()',
  'markers with black edges': 'plt.plot(x, x, "o", mec="k", label="a"); plt.legend()',
  'hollow markers': 'plt.plot(x, x, "o", mfc="w", label="a"); plt.legend()',
  'markers that name the colour of their line':
    'plt.plot(x, x, "ro-", mfc="r", label="a"); plt.legend()',
  'grey error bars':
    'plt.errorbar(x, x, 0.5, fmt="o", ecolor="0.5", capsize=2, mfc="w", label="a"); plt.legend()',
  'a scatter plot': 'plt.scatter(x, x, alpha=0.5, label="a"); plt.legend()',
  'bars with black edges': 'plt.bar(x, x, edgecolor="k", label="a"); plt.legend()',
  'bars with errors': 'plt.bar(x, x, yerr=0.3, label="a"); plt.legend()',
  'a step histogram': 'plt.hist(trial.mass, histtype="step", label="a"); plt.legend()',
  stems: 'plt.stem(x, x, label="a"); plt.legend()',
  lineplot: 'sns.lineplot(**by_week, errorbar="sd", marker="o")',
  barplot: 'sns.barplot(**by_week, errorbar="sd")',
  pointplot: 'sns.pointplot(**by_week, errorbar="sd")',
  boxplot: 'sns.boxplot(**by_week)',
  violinplot: 'sns.violinplot(**by_week)',
  stripplot: 'sns.stripplot(**by_week, dodge=True, jitter=False)',
  histplot: 'sns.histplot(trial, x="mass", hue="site")',
  kdeplot: 'sns.kdeplot(trial, x="mass", hue="site", fill=True)',
  relplot: 'sns.relplot(**by_week, col="lot", kind="line", errorbar="sd")',
  lmplot: 'sns.lmplot(**by_week, ci=None)',
};

/** The colours that show, each with whether it belongs to the data or to a key. */
function paints({ marks, arrays }: Figure): string[] {
  const found = marks.flatMap((mark) => {
    if (mark.type !== 'paths') return [];
    const named = (part: string, colors?: Colors) =>
      colors && colorBytes(colors, arrays)[3]
        ? [
            `${mark.group === undefined ? 'key' : 'data'} ${part} ${cssColor(colorBytes(colors, arrays))}`,
          ]
        : [];
    return [...named('face', mark.fill), ...named('edge', mark.stroke?.color)];
  });
  return found.sort();
}

async function recoloured(document: RecordingDocument): Promise<Session> {
  const session = await Session.open(document);
  const [figure] = session.replayed.figures;
  const groups = figure.legends[0].entries[0].parts!.at(-1)!.groups;
  const series = figure.series.find(({ group, artist }) => artist && groups.includes(group!));
  if (series) await session.append(new EditWriter(figure, true).series(series, 'color', MAGENTA));
  return session;
}

describe('a new colour reaches the key, in the viewer, the rebuilt figure and the script', () => {
  let sessions: Session[];
  let redrawn: (RecordingDocument[] | string)[];
  beforeAll(async () => {
    sessions = await Promise.all(
      record(...Object.values(FIGURES).map((source) => DATA + source)).map(recoloured),
    );
    redrawn = python(
      'recordings.rebuilt_and_scripted',
      sessions.map(({ recording }) => recording),
    );
  }, 240_000);

  test.each(Object.keys(FIGURES).map((name, i) => [name, i] as const))('%s', (_, i) => {
    const shown = paints(sessions[i].replayed.figures[0]);
    expect(shown).toContainEqual(expect.stringMatching(`^key .*${MAGENTA}`));
    expect(shown).toContainEqual(expect.stringMatching(`^data .*${MAGENTA}`));
    expect(redrawn[i]).toBeInstanceOf(Array);
    for (const document of redrawn[i] as RecordingDocument[])
      expect(paints(replay(document).figures[0])).toEqual(shown);
  });
});

test('points whose colours tell their groups cannot all be given one colour', () => {
  const [figure] = replay(record(`${DATA}sns.scatterplot(**by_week)`)[0]).figures;
  expect(editableProperties(figure, figure.series[0])).not.toContain('color');
});
