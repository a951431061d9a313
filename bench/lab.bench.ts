import { statSync, writeFileSync } from 'node:fs';
import { expect, test } from '@jupyterlab/galata';
import type { IJupyterLabPageFixture } from '@jupyterlab/galata';
import { python } from '../tests/support/python';
import { onServer, Plot, readJson, runNotebook } from '../ui-tests/helpers';
import { Camera } from './timing';
import { cellFor, line, SAVED, scatter, TOOLS } from './workloads';
import type { Tool, Workload } from './workloads';

const REPEATS = 3;
const PEERS: Tool[] = ['mpltracker', 'bokeh', 'plotly'];

function note(work: string, tool: string, values: number[]): void {
  test
    .info()
    .annotations.push({ type: 'measured', description: JSON.stringify([work, tool, values]) });
}

/** A peer that does not finish has no values. We must finish. */
async function measure(work: string, tool: string, once: (round: number) => Promise<number>) {
  const values: number[] = [];
  try {
    for (let round = 0; round < REPEATS; round++) values.push(await once(round));
  } catch (error) {
    if (tool === 'mpltracker') throw error;
    console.log(`${work}, ${tool}: ${error}`);
  }
  note(work, tool, values);
  return values.length === REPEATS;
}

const execute = (page: IJupyterLabPageFixture, command: string, args = {}) =>
  page.evaluate(([id, given]) => void window.jupyterapp.commands.execute(id, given), [
    command,
    args,
  ] as const);

const inNotebook = (page: IJupyterLabPageFixture, step: (notebook: any) => unknown) =>
  page.evaluate(`(${step})(window.jupyterapp.shell.currentWidget.content)`);

/** Leaves a notebook whose first cell is the plot, with the tool's code already loaded. */
async function prepare(page: IJupyterLabPageFixture, folder: string, tool: Tool, work: Workload) {
  const start = `import numpy as np, matplotlib.pyplot as plt\nrng = np.random.default_rng(0)\n${TOOLS[tool]}`;
  const small = line('100');
  await runNotebook(page, folder, [
    '',
    start,
    `${small.data}\n${cellFor(tool, small)}`,
    `${work.data}\nprint("prepared")`,
  ]);
  await page.waitForFunction(
    () => (window.jupyterapp.shell.currentWidget as any).model.cells.get(3).outputs.length,
    null,
    { timeout: 90_000 },
  );
  await page.waitForTimeout(2500);
  await inNotebook(page, (notebook) => {
    notebook.model.cells.get(2).outputs.clear();
    notebook.activeCellIndex = 0;
    return notebook.scrollToItem(0, 'start').then(() => undefined);
  });
  await page.evaluate(
    (source) =>
      (window.jupyterapp.shell.currentWidget as any).model.cells
        .get(0)
        .sharedModel.setSource(source),
    cellFor(tool, work),
  );
  return Camera.of(page);
}

const LIVE: [string, Workload, Tool[]][] = [
  ['line 10³', line('10**3'), [...PEERS, 'inline', 'ipympl', 'mpld3']],
  ['line 10⁵', line('10**5'), ['mpltracker']],
  ['line 10⁶', line('10**6'), [...PEERS, 'inline', 'ipympl', 'mpld3']],
  ['line 10⁷', line('10**7'), ['mpltracker']],
  ['scatter 10⁵', scatter('10**5'), ['mpltracker']],
  ['scatter 10⁶', scatter('10**6'), [...PEERS, 'inline']],
];

for (const [name, work, tools] of LIVE) {
  for (const tool of tools) {
    test(`${name}: ${tool}`, async ({ page, tmpPath }) => {
      const camera = await prepare(page, tmpPath, tool, work);
      const shown = await measure(`${name}: run cell (s)`, tool, async () => {
        await inNotebook(page, (notebook) => notebook.model.cells.get(0).outputs.clear());
        await page.waitForTimeout(500);
        return camera.untilRed(() => execute(page, 'notebook:run-cell'));
      });
      if (!shown || tool === 'ipympl' || tool === 'mpld3') return;
      const size = await inNotebook(
        page,
        (notebook) => JSON.stringify(notebook.model.cells.get(0).outputs.toJSON()).length,
      );
      note(`${name}: output (kB)`, tool, [(size as number) / 1000]);
      if (tool === 'inline') return;
      // Near the frame, where no tool shows a tooltip.
      await page.mouse.click(480, 290);
      await page.waitForTimeout(1000);
      await measure(`${name}: zoom (s)`, tool, () =>
        camera.untilSettled(() => page.mouse.wheel(0, -100)),
      );
    });
  }
}

/** Times opening a saved notebook with no kernel. */
async function timeOpening(
  page: IJupyterLabPageFixture,
  camera: Camera,
  file: string,
): Promise<number> {
  await execute(page, 'application:close-all');
  await expect(page.locator('.jp-Notebook')).toHaveCount(0);
  await page.waitForTimeout(500);
  return camera.untilRed(() =>
    execute(page, 'docmanager:open', {
      path: file,
      kernelPreference: { shouldStart: false, canStart: false },
    }),
  );
}

async function runAndSave(page: IJupyterLabPageFixture): Promise<void> {
  await page.evaluate(async () => {
    await window.jupyterapp.commands.execute('notebook:run-cell');
    const { model, context } = window.jupyterapp.shell.currentWidget as any;
    model.sharedModel.deleteCellRange(1, 4);
    // The peers draw nothing in a notebook that is not trusted.
    model.cells.get(0).trusted = true;
    await context.save();
  });
}

for (const [name, work] of Object.entries(SAVED)) {
  for (const tool of PEERS) {
    test(`${name}: ${tool}`, async ({ page, tmpPath }) => {
      const camera = await prepare(page, tmpPath, tool, work);
      await runAndSave(page);
      await measure(`${name}: open saved (s)`, tool, () =>
        timeOpening(page, camera, `${tmpPath}/work.ipynb`),
      );
    });
  }
}

for (const tool of ['mpltracker', 'inline'] as const) {
  test(`100 figures: ${tool}`, async ({ page, tmpPath }) => {
    const camera = await prepare(page, tmpPath, tool, line('1000'));
    await runAndSave(page);
    const notebook = readJson(onServer(tmpPath, 'work.ipynb'));
    notebook.cells = Array.from({ length: 100 }, (_, i) => ({ ...notebook.cells[0], id: `c${i}` }));
    writeFileSync(onServer(tmpPath, 'many.ipynb'), JSON.stringify(notebook));
    await measure('100 figures: open saved (s)', tool, () =>
      timeOpening(page, camera, `${tmpPath}/many.ipynb`),
    );
  });
}

test('running a cell 200 times', async ({ page, tmpPath }) => {
  const camera = await prepare(page, tmpPath, 'mpltracker', line('10**4'));
  const session = await page.context().newCDPSession(page.mainFrame());
  for (let run = 1; run <= 200; run++) {
    await inNotebook(page, (notebook) => notebook.model.cells.get(0).outputs.clear());
    await camera.untilRed(() => execute(page, 'notebook:run-cell'));
    if (run !== 20 && run !== 200) continue;
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
    note(`browser memory after ${run} runs (MB)`, 'mpltracker', [
      (usedSize + backingStorageSize) / 1e6,
    ]);
  }
});

test('exporting 10⁶ rows', async ({ page, tmpPath }) => {
  const theirs = python<number[]>(
    `import numpy as np, matplotlib.pyplot as plt, mpltracker, timeit
from astropy.table import Table
rng = np.random.default_rng(0); ${line('10**6').data}
mpltracker.start(); plt.plot(x, y); mpltracker.write_html(None, given + "/page.html")
result = timeit.repeat(lambda: Table({"x": x, "y": y}).write(given + "/a.ecsv", overwrite=True), number=1, repeat=${REPEATS})`,
    onServer(tmpPath),
  );
  const plain = await page.context().newPage();
  await plain.goto(`file://${onServer(tmpPath, 'page.html')}`);
  const plot = await new Plot(plain).ready();
  await measure('export 10⁶ rows (s)', 'mpltracker', async () => {
    const start = performance.now();
    const [download] = await Promise.all([
      plain.waitForEvent('download'),
      plot.press('Export ECSV'),
    ]);
    expect(statSync(await download.path()).size).toBeGreaterThan(2e7);
    return (performance.now() - start) / 1000;
  });
  note('export 10⁶ rows (s)', 'astropy', theirs);
});

test('in the kernel', () => {
  const rows = python<[string, string, number[]][]>(
    'import runpy\nresult = list(runpy.run_path(given)["measurements"]())',
    `${__dirname}/kernel.py`,
  );
  for (const row of rows) note(...row);
});
