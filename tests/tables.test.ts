import { strFromU8, unzipSync } from 'fflate';
import { inViewTest } from '../src/figure/inspect';
import { Navigation } from '../src/figure/navigation';
import { Projection } from '../src/figure/projection';
import type { RecordingDocument } from '../src/recording/format';
import { replay } from '../src/replay/replay';
import { readEcsv, writeEcsv } from '../src/tables/ecsv';
import { archiveFile, tableFile } from '../src/tables/export';
import type { Table } from '../src/tables/table';
import { tidyTable } from '../src/tables/tidy';
import { readLabel } from '../src/tables/units';
import { python } from './support/python';
import { record } from './support/recordings';

const columnsOf = ({ columns, length, cell }: Table) =>
  Object.fromEntries(
    columns.map(({ name }, column) => [
      name,
      Array.from({ length }, (_, row) => cell(row, column)),
    ]),
  );
const tableOf = (document: RecordingDocument) => tidyTable(replay(document).figures[0]);

const LABELS: [string, string, string?][] = [
  ['Flux [Jy]', 'Flux', 'Jy'],
  ['Time since burst (days)', 'Time_since_burst', 'd'],
  ['$\\lambda$ [$\\mu$m]', 'lambda', 'um'],
  ['v (km s$^{-1}$)', 'v', 'km s-1'],
  ['$F_\\nu$ [$10^{-17}$ erg/s/cm²/Å]', 'F_nu', '1e-17 erg s-1 cm-2 Angstrom-1'],
  ['Mass [M$_\\odot$]', 'Mass', 'solMass'],
  ['Temperature (°C)', 'Temperature', 'deg_C'],
  ['Temperature (K)', 'Temperature', 'K'],
  ['Force (N)', 'Force', 'N'],
  ['Rate [1/s]', 'Rate', 's-1'],
  ['Share (%)', 'Share', '%'],
  ['Sample size (N)', 'Sample_size_N'],
  ['Temperature (C)', 'Temperature_C'],
  ['log Flux [Jy]', 'log_Flux_Jy'],
  ['$\\log_{10}(L)$ [erg/s]', 'log_10_L_erg_s'],
  ['[Fe/H]', 'Fe_H'],
  ['f(s)', 'f_s'],
  ['Intensity (a.u.)', 'Intensity_a_u'],
  ['Colour (B-V)', 'Colour_B_V'],
  ['c [J/kg K]', 'c_J_kg_K'],
  ['$\\frac{dN}{dM}$ Größe', 'dN_dM_Gro_e'],
  ['時間', ''],
];

test('labels give a unit only when they really have one, the same in Python, and astropy knows it', () => {
  const ours = LABELS.map(([label]) => readLabel(label));
  expect(ours).toEqual(LABELS.map(([, name, unit]) => ({ name, unit })));
  const theirs = python(
    `from astropy.units import Unit
from mpltracker._tables.labels import _VOCABULARY as known, read_label
result = [read_label(label) for label in given]
prefixed = [p + s for p in ["", *known["prefixes"]] for s in known["prefixed"] if p + s not in known["never"]]
for unit in [unit for _, unit in result if unit] + known["plain"] + list(known["aliases"].values()) + prefixed:
    Unit(unit)`,
    LABELS.map(([label]) => label),
  );
  expect(theirs).toEqual(ours.map(({ name, unit }) => [name, unit ?? null]));
});

const FIGURES = [
  'plt.plot(np.float32([0.1, 1e-40, np.inf]), np.array([2**63 - 1, -5, 0])); plt.plot([0.5], [0.25])',
  'plt.plot(np.ma.array([1.0, np.nan, 3], mask=[0, 0, 1]), [True, False, True], label=" λ\\n#"); plt.plot(np.uint64([2**64 - 1]), [1])',
  'plt.bar(["#a", " b ", "é"], [1, 2, 3], yerr=[[1, 1, 1], [2, 2, 2]]); plt.ylabel("Mass [kg]"); plt.twinx().plot([1, 2]); plt.ylabel("Mass [g]")',
  'plt.plot(np.array(["1969-12-31T23:59:59.999999999", "NaT", "2024-02-29"], "M8[ns]"), np.array([1, 2, 3], "m8[ms]"))',
  'import pandas as pd; pd.DataFrame({"a": [1.5, 2], "b": [3, 4]}, pd.date_range("2021-03-28", periods=2, tz="Europe/Paris")).plot(x_compat=True, title="T")',
  'import astropy.units as u; plt.errorbar([1, 2] * u.km, [3, 4] * u.Jy, [0.1, 0.2] * u.Jy); plt.plot([5] * u.m, [6] * u.Jy)',
  'import astropy.units as u, astropy.visualization as v\nwith v.quantity_support(): plt.plot([1, 2] * u.km, [3, 4] * u.Jy)',
  'a, b = plt.subplots(1, 2)[1]; plt.colorbar(a.imshow(np.arange(6, dtype="u1").reshape(2, 3)), label="T (K)"); b.boxplot([[1, 2, 3, 40]]); b.set_title("box")',
  'import seaborn as sns; sns.scatterplot({"x": [1, 2], "y": [3, 4], "k": ["p", "q"]}, x="x", y="y", hue="k")',
];

test('Python and TypeScript export the same table', () => {
  const random = python<RecordingDocument[]>(
    'import warnings; warnings.simplefilter("ignore")\nfrom programs import random_program\nresult = [random_program(seed) for seed in range(1000, 1015)]',
  );
  const documents = [...record(...FIGURES), ...random];
  const texts = python<string[]>(
    `
import mpltracker, pathlib, tempfile, numpy as np
from astropy.table import Table
result = []
for document, ours in given:
    file = pathlib.Path(tempfile.mkdtemp()) / "t.ecsv"
    mpltracker.write_data_table(document, file)
    result.append(file.read_text())
    read, direct = Table.read(ours, format="ascii.ecsv"), mpltracker.get_data_table(document)
    assert read.colnames == direct.colnames and dict(read.meta) == dict(direct.meta)
    for one, other in zip(read.itercols(), direct.itercols()):
        assert one.unit == other.unit and one.description == other.description, one.name
        assert one.dtype == other.dtype or one.dtype.kind == "U", one.name
        assert repr(one.reshape(-1).tolist()) == repr(other.tolist()), one.name`,
    documents.map((document) => [document, writeEcsv(tableOf(document))]),
  );
  documents.forEach((document, i) => {
    const [ours, theirs] = [readEcsv(writeEcsv(tableOf(document))), readEcsv(texts[i])];
    expect([theirs.columns, theirs.meta, columnsOf(theirs)]).toEqual([
      ours.columns,
      ours.meta,
      columnsOf(ours),
    ]);
  });
});

test('a table is tidy, exact, and keeps units apart', () => {
  const [lone, wide, , masses] = record('plt.plot([1, 2], [0.1, 3])', ...FIGURES.slice(0, 3)).map(
    tableOf,
  );
  expect(columnsOf(lone)).toEqual({ x: [1n, 2n], y: [0.1, 3] });
  expect(columnsOf(wide)).toEqual({
    series: ['plot', 'plot', 'plot', 'plot 2'],
    x: [Math.fround(0.1), Math.fround(1e-40), Infinity, 0.5],
    y: [2n ** 63n - 1n, -5n, 0n, null],
    y_2: [null, null, null, 0.25],
  });
  expect(
    masses.columns
      .filter(({ name }) => /^Mass(_2)?$/.test(name))
      .map(({ unit, description }) => [unit, description]),
  ).toEqual([
    ['kg', 'Mass [kg]'],
    ['g', 'Mass [g]'],
  ]);
});

test('the zoomed range keeps the points and cells that are in view', () => {
  const figures = record(
    'plt.plot(np.arange(11), np.arange(11)); plt.axis([0, 10, 0, 10])',
    'plt.imshow(np.arange(16).reshape(4, 4))',
  ).map((document) => replay(document).figures[0]);
  const [line, image] = figures.map((figure) => {
    const navigation = new Navigation(figure);
    const axes = figure.axes.get(0)!;
    navigation.zoom(axes, 2, (axes.box[0] + axes.box[2]) / 2, (axes.box[1] + axes.box[3]) / 2);
    return columnsOf(
      tidyTable(figure, { keep: ({ source }) => inViewTest(new Projection(navigation), source) }),
    );
  });
  expect(line.x).toEqual([3n, 4n, 5n, 6n, 7n]);
  expect(image).toEqual({ x: [1n, 2n, 1n, 2n], y: [1n, 1n, 2n, 2n], value: [5n, 6n, 9n, 10n] });
});

test('a zip has a file for each series, a ReadMe and the picture; an export can be cancelled', async () => {
  const [figure] = replay(
    record('plt.plot([1, 2], label="../a b"); plt.plot([3, 4, 5]); plt.ylabel("Flux [Jy]")')[0],
  ).figures;
  const zip = await archiveFile(
    figure,
    { meta: new Map([['comments', ['mine']]]) },
    'ecsv',
    new Blob(['png']),
  );
  const files = unzipSync(new Uint8Array(await zip.arrayBuffer()));
  expect(Object.keys(files)).toEqual(['1_a_b.ecsv', '2_plot.ecsv', 'ReadMe.txt', 'figure.png']);
  expect(columnsOf(readEcsv(files['2_plot.ecsv'])).Flux).toEqual([3n, 4n, 5n]);
  expect(strFromU8(files['ReadMe.txt'])).toMatch(
    /Flux \(int64, Jy\): Flux \[Jy\][^]*comments:\n {2}mine/,
  );
  await expect(
    tableFile(tidyTable(figure), 'csv', { signal: AbortSignal.abort() }),
  ).rejects.toThrow(/abort/i);
});
