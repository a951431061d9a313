import { writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Figure } from '../../../src/figure/model';
import type { Call, RecordingDocument } from '../../../src/recording/format';
import { readRecording } from '../../../src/recording/read';
import { EditWriter } from '../../../src/replay/edits/calls';
import { replay } from '../../../src/replay/replay';
import { readEcsv, writeEcsv } from '../../../src/tables/ecsv';
import { workbookFile } from '../../../src/tables/export';
import { fileStems, separateTables, sheetNames } from '../../../src/tables/separate';
import type { Table } from '../../../src/tables/table';
import { Session } from '../../../src/viewer/session';
import { fixture } from '../../support/fixtures';
import { python, temporaryFolder } from '../../support/python';
import { record } from '../../support/recordings';
import { columnsOf } from '../../support/tables';

const PANELS = `a, b, c = plt.subplots(1, 3)[1]
a.errorbar([1, 2], [3.5, 4], 0.5, fmt="ro"); a.plot([1, 2], [3, 5], "k--"); a.axhline(4.25)
a.set(title="[Лето]: 1/2 of a very long name for a sheet", xlabel="时间 (s)", ylabel="Flux [Jy]")
b.hist([1, 2, 2]); b.plot([1, 2, 2], [-0.1] * 3, "|"); c.contourf(np.eye(3)); c.contour(np.eye(3))`;

const FIGURES = [
  PANELS,
  'for n in range(5): plt.plot([n, n + 1], [n, n])',
  'plt.scatter([1, 2], [3, 4]); [plt.gca().add_patch(plt.Circle((n, 1), 0.5)) for n in range(3)]',
  'import seaborn as sns; sns.catplot({"d": list("abab"), "v": [1, 2, 4, 8], "k": list("ppqq")}, x="d", y="v", hue="k", col="k", kind="bar")',
  'import seaborn.objects as so; so.Plot({"d": list("abab"), "v": [1, 2, 4, 8], "k": list("ppqq")}, "d", "v", color="k").add(so.Bar(), so.Stack()).plot(pyplot=True)',
  'import pandas as pd; pd.Series([1.5, 2], pd.date_range("2021-03-28", periods=2, tz="Europe/Paris"), name="runoff").plot()',
];

const tablesOf = (document: RecordingDocument) => separateTables(replay(document).figures.at(-1)!);
const contents = (table: Table) => [table.columns, table.meta, columnsOf(table)];

test('Python and TypeScript export the same separate tables, also of released files', () => {
  const released = [
    'version-1-axes',
    'version-2',
    'version-2-axes',
    'version-2-animation',
    'version-2-tables',
    'version-3',
  ];
  const documents = [
    ...record(...FIGURES),
    ...python<RecordingDocument[]>('recordings.of_random_programs', [2000, 2001, 2002, 2003, 2004]),
    ...released.map((name) => readRecording(fixture(`${name}.mpl`))),
  ];
  const files = python<string[][][]>('tables.separate_files', documents);
  documents.forEach((document, i) => {
    const tables = tablesOf(document);
    const stems = fileStems([...tables.keys()]);
    expect(
      [...tables].map(([name, table], n) => [
        name,
        `${stems[n]}.ecsv`,
        contents(readEcsv(writeEcsv(table))),
      ]),
    ).toEqual(files[i].map(([name, file, text]) => [name, file, contents(readEcsv(text))]));
  });
});

test("a workbook has a sheet for each table, as Python's has", async () => {
  const [document] = record(PANELS);
  const tables = tablesOf(document);
  const names = sheetNames([...tables.keys()]);
  expect(names[0]).toBe('1 Лето 1 2 of a very long name');
  const sheets = new Map([...tables.values()].map((table, i) => [names[i], table]));
  const file = path.join(temporaryFolder(), 't.xlsx');
  writeFileSync(file, new Uint8Array(await (await workbookFile(sheets)).arrayBuffer()));
  const read = python<Record<string, unknown>>('tables.workbook_rows', file);
  expect(Object.keys(read)).toHaveLength(5);
  expect(read).toEqual(python('tables.separate_workbook', document));
});

test('the tables follow the edits of labels, titles and colours', async () => {
  const [document] = record(`a, b = plt.subplots(1, 2)[1]
a.plot([1, 2], [3, 4], "r"); a.plot([1, 2], [3, 3.5], "g"); a.set_ylabel("Mass [kg]"); b.plot([1, 2], [4, 3])`);
  const session = await Session.open(document);
  const edit = async (calls: (writer: EditWriter, figure: Figure) => Call[]) => {
    const [figure] = session.replayed.figures;
    await session.append(calls(new EditWriter(figure, true), figure));
    return separateTables(session.replayed.figures[0]);
  };
  expect([...tablesOf(document).values()].map(({ columns }) => columns.at(-1)?.unit)).toEqual([
    'kg',
  ]);

  await edit((writer, { axes }) => writer.text(axes.get(1)!, 'ylabel', 'Speed [m/s]'));
  await edit((writer, { axes }) => writer.text(axes.get(0)!, 'title', 'Before'));
  const [table] = (
    await edit((writer, { series }) => writer.series(series[0], 'color', '#0000ff'))
  ).values();
  const { panel, series, Mass, Speed } = columnsOf(table);
  expect([panel[0], series[0]]).toEqual(['Before', 'plot with colour #0000ff']);
  expect([Mass.at(-1), Speed.at(-1)]).toEqual([null, 3n]);
  expect(table.meta.get('notes')).toHaveLength(1);
  await edit((writer, { axes }) => writer.text(axes.get(0)!, 'xlabel', 'Time'));
  const [labelled] = (
    await edit((writer, { axes }) => writer.text(axes.get(1)!, 'xlabel', 'Time'))
  ).values();
  expect(labelled.meta.has('notes')).toBe(false);
});
