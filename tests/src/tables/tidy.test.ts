import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { inspect, inViewTest } from '../../../src/figure/inspect';
import { Navigation } from '../../../src/figure/navigation';
import { Projection } from '../../../src/figure/projection';
import type { RecordingDocument } from '../../../src/recording/format';
import { readRecording } from '../../../src/recording/read';
import { replay } from '../../../src/replay/replay';
import { clipboardText } from '../../../src/tables/clipboard';
import { readEcsv, writeEcsv } from '../../../src/tables/ecsv';
import { archiveFile, tableFile } from '../../../src/tables/export';
import { readLabel } from '../../../src/tables/labels';
import { nameSeries } from '../../../src/tables/naming';
import { readableText } from '../../../src/tables/reading';
import type { Cell, Column, Table } from '../../../src/tables/table';
import { tidyTable } from '../../../src/tables/tidy';
import { fixture } from '../../support/fixtures';
import { python, temporaryFolder } from '../../support/python';
import { callsOnly, record } from '../../support/recordings';

const columnsOf = ({ columns, length, cell }: Table) =>
  Object.fromEntries(
    columns.map(({ name }, column) => [
      name,
      Array.from({ length }, (_, row) => cell(row, column)),
    ]),
  );
const tableOf = (document: RecordingDocument) => tidyTable(replay(document).figures[0]);

/** A document for each figure. */
const figuresOf = (document: RecordingDocument): RecordingDocument[] =>
  replay(document).figures.map(({ id }) => ({
    ...document,
    calls: document.calls.map((call) => ({
      ...call,
      outputs: call.outputs?.filter(({ figure = 0 }) => figure === id),
    })),
  }));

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
  ['Mass (g)', 'Mass', 'g'],
  ['Distance (AU)', 'Distance', 'AU'],
  ['Acceleration (g)', 'Acceleration_g'],
  ['Absorbance (AU)', 'Absorbance_AU'],
  ['Amplitude (au)', 'Amplitude_au'],
  ['Quality (S/N)', 'Quality_S_N'],
  ['S/N', 'S_N'],
  ['[C/H]', 'C_H'],
  ['[Mg/H]', 'Mg_H'],
  ['r [Mpc/h]', 'r_Mpc_h'],
  ['k [h Mpc$^{-1}$]', 'k_h_Mpc_1'],
  ['Temperature (min)', 'Temperature_min'],
  ['Temperature (degrees)', 'Temperature_degrees'],
  ['Total (K)', 'Total_K'],
  ['Population (M)', 'Population_M'],
  ['Market size (m)', 'Market_size_m'],
  ['Effect size (d)', 'Effect_size_d'],
  ['Time (pm)', 'Time_pm'],
  ['Date (m/d)', 'Date_m_d'],
  ['Heating (C/min)', 'Heating_C_min'],
  ['Flux (erg/s/cm2/A)', 'Flux_erg_s_cm2_A'],
  ['Counts / s', 'Counts_s'],
  ['Events / GeV', 'Events_GeV'],
  ['$T_{\\rm eff}$ [K]', 'T_eff', 'K'],
  ['$\\Delta t$ (min)', 'Delta_t', 'min'],
  ['Speed (km/h)', 'Speed', 'km h-1'],
  ['Conductivity (S/m)', 'Conductivity', 'S m-1'],
  ['Temperature (deg C)', 'Temperature', 'deg_C'],
  ['Concentration (µM)', 'Concentration', 'umol l-1'],
  ['Rate (mM/s)', 'Rate', 'mmol l-1 s-1'],
  ['Energy (kWh)', 'Energy', 'kW h'],
  ['Size (kDa)', 'Size', '1e3 Da'],
  ['Memory (GB)', 'Memory', 'Gbyte'],
  ['CO2 (ppm)', 'CO2', '1e-6'],
  ['Time / s', 'Time', 's'],
  ['Wavelength/nm', 'Wavelength', 'nm'],
  ['Wavenumber / cm$^{-1}$', 'Wavenumber', 'cm-1'],
];

test('labels give a unit only when they really have one, the same in Python, and astropy knows it', () => {
  const ours = LABELS.map(([label]) => readLabel(label));
  expect(ours).toEqual(LABELS.map(([, name, unit]) => ({ name, unit })));
  const theirs = python(
    `from astropy.units import Unit
from mpltracker._labels.labels import read_label
from mpltracker._labels.units import VOCABULARY as known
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
  'import seaborn as sns; sns.catplot({"d": list("abab"), "v": [1, 2, 4, 8], "k": list("ppqq")}, x="d", y="v", hue="k", col="k", kind="bar")',
  'plt.plot([1, 2], [0.1, 0.2], label="Hα"); plt.fill_between([1, 2], 0, 1); plt.twinx().plot([1.5]); plt.xticks([1, 2], ["a", "b"]); plt.xlabel("k")',
];

test('Python and TypeScript export the same table', () => {
  const random = python<RecordingDocument[]>(
    'import warnings; warnings.simplefilter("ignore")\nfrom programs import random_program\nresult = [random_program(seed) for seed in range(1000, 1015)]',
  );
  const released = ['version-1.mpl', 'version-1-axes.mpl'].flatMap((name) =>
    figuresOf(readRecording(fixture(name))),
  );
  const documents = [...record(...FIGURES), ...random, ...released];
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

test('calls alone gain the categories and percentages of their ticks', () => {
  const [document] = record(
    'import matplotlib.ticker as t; plt.bar([-0.2, 0.8], [0.07, 0.5], 0.4); plt.xticks([0, 1], ["a", "b"]); plt.gca().yaxis.set_major_formatter(t.PercentFormatter(1))',
  );
  expect(columnsOf(tableOf(callsOnly(document)))).toEqual({ x: ['a', 'b'], y: [7, 50] });
});

test('contour lines can be chosen, from outputs and from calls alone', () => {
  const [document] = record('plt.contour([0, 1, 2], [0, 1], [[0, 4, 0]] * 2, levels=[1])');
  for (const each of [document, callsOnly(document)]) {
    const [figure] = replay(each).figures;
    const series = nameSeries(figure).filter(({ name }) => name === 'contour lines');
    const { level, part, x } = columnsOf(tidyTable(figure, { series }));
    expect([level, part, x.sort()]).toEqual([
      [1, 1, 1, 1],
      [0n, 0n, 1n, 1n],
      [0.25, 0.25, 1.75, 1.75],
    ]);
  }
});

test('the reader can rename a column and set or clear its unit', () => {
  const [figure] = replay(record('plt.plot([1], [2]); plt.ylabel("Mass (kg)")')[0]).figures;
  const columns = (changes: [string, object][]) =>
    tidyTable(figure, { changes: new Map(changes) }).columns.map(({ name, unit }) => [name, unit]);
  expect(
    columns([
      ['x', { name: 'Speed', unit: 'km/h' }],
      ['Mass', { unit: '' }],
    ]),
  ).toEqual([
    ['Speed', 'km h-1'],
    ['Mass', undefined],
  ]);
  expect(() => columns([['x', { name: 'Mass' }]])).toThrow('Two columns are named "Mass".');
});

test('a pointer inside a shape finds its value, and none in a hole', () => {
  const [figure] = replay(
    record(`
from matplotlib.collections import PatchCollection
from matplotlib.patches import PathPatch, Polygon
from matplotlib.path import Path
square = lambda a, b: Path([(a, a), (b, a), (b, b), (a, b), (a, a)], closed=True)
ring = PathPatch(Path.make_compound_path(square(0, 6), square(2, 4)))
plt.gca().add_collection(PatchCollection([ring, Polygon([(7, 0), (10, 0), (10, 9)])], array=[1.5, 2.5]))
plt.axis([0, 10, 0, 10])`)[0],
  ).figures;
  const projection = new Projection(new Navigation(figure));
  const { value } = columnsOf(tidyTable(figure));
  const at = (x: number, y: number) =>
    value[
      inspect(projection, projection.axis(0, 'x').toPixel(x), projection.axis(0, 'y').toPixel(y), 9)
        ?.row ?? -1
    ];
  expect([at(1, 3), at(3, 3), at(9, 2), at(7.5, 8)]).toEqual([1.5, undefined, 2.5, undefined]);
});

test('hover tells apart the two hours when clocks go back, and reads a span as a clock', () => {
  const text = (dtype: string, count: bigint, zone?: string) =>
    readableText({ dtype, shape: [1], values: BigInt64Array.of(count) }, 0, 'us', zone);
  expect(
    [1729989000n, 1729992600n].map((count) => text('datetime64[s]', count, 'Europe/Berlin')),
  ).toEqual([
    '2024-10-27 02:30:00 +02:00 Europe/Berlin',
    '2024-10-27 02:30:00 +01:00 Europe/Berlin',
  ]);
  expect([60_000_000n, -90_061_500_000n].map((count) => text('timedelta64[us]', count))).toEqual([
    '00:01:00',
    '-1 d 01:01:01.5',
  ]);
});

const SHEET: [Column, Cell[]][] = [
  [
    { name: 'text', datatype: 'string' },
    ['=1+1', '007', 'constructor', 'a\u0001_x0041_\r', '<b>&'],
  ],
  [{ name: 'v', datatype: 'float64', unit: 'm' }, [0.1 + 0.2, NaN, -Infinity, 5e-324, null]],
  [{ name: 'id', datatype: 'int64' }, [2n ** 62n + 1n, 999_999_999_999_999n, -1n, 0n, 10n ** 15n]],
  [
    { name: 't', datatype: 'string', meta: new Map([['xtype', 'timestamp']]) },
    [
      '2024-02-29T12:30:01.500000',
      '2024-03-01',
      '2024-01-01T00:00:00.000001',
      '1850-01-01',
      '2024-05',
    ],
  ],
];
const sheetTable = (length = 5): Table => ({
  columns: SHEET.map(([column]) => column),
  meta: new Map([['title', '=T']]),
  length,
  cell: (row, column) => SHEET[column][1][row],
});

test('in a workbook text stays text, dates are dates, and nothing is rounded', async () => {
  const file = path.join(temporaryFolder(), 't.xlsx');
  writeFileSync(file, new Uint8Array(await (await tableFile(sheetTable(), 'xlsx')).arrayBuffer()));
  const read = python(
    `import openpyxl
from openpyxl.reader import strings
from openpyxl.utils.escape import unescape
# Its own reader drops the escape of an underscore before we can undo it.
openpyxl.reader.excel.read_string_table = lambda source: ["".join(e.itertext()) for _, e in strings.iterparse(source) if e.tag.endswith("}si")]
show = lambda c: unescape(c.value) if c.data_type == "s" else c.value if c.data_type == "n" else [c.data_type, str(c.value)]
result = [[show(c) for c in column] for column in openpyxl.load_workbook(given)["Data"].iter_cols()]`,
    file,
  );
  expect(read).toEqual([
    ['text', ...SHEET[0][1]],
    ['v [m]', 0.30000000000000004, 'NaN', '-Infinity', '5e-324', null],
    ['id', '4611686018427387905', 999_999_999_999_999, -1, 0, '1000000000000000'],
    [
      't',
      ['d', '2024-02-29 12:30:01.500000'],
      ['d', '2024-03-01 00:00:00'],
      '2024-01-01T00:00:00.000001',
      '1850-01-01',
      ['d', '2024-05-01 00:00:00'],
    ],
  ]);
  await expect(tableFile(sheetTable(2 ** 20), 'xlsx')).rejects.toThrow(/holds 1048575 rows/);
});

test('a copied table pastes no formula and no markup', () => {
  const { plain, html } = clipboardText(sheetTable());
  expect(plain.split('\n').slice(0, 2)).toEqual([
    'text\tv [m]\tid\tt',
    "'=1+1\t0.30000000000000004\t4611686018427387905\t2024-02-29 12:30:01.500",
  ]);
  expect(html).toMatch(/<td style="mso-number-format:'\\@'[^>]*>007</);
  expect(html).not.toContain('<b>');
  expect(() => clipboardText(sheetTable(200_000))).toThrow(/Up to 500000 cells/);
});
