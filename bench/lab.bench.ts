import { statSync, writeFileSync } from 'node:fs';
import { expect, test } from '@jupyterlab/galata';
import { python } from '../tests/support/python';
import { onServer, Plot, readJson } from '../ui-tests/helpers';
import { measure, note, REPEATS } from './measure';
import { execute, inNotebook, prepare, runAndSave, timeOpening } from './notebook';
import { line, SAVED, scatter } from './workloads';
import type { Tool, Workload } from './workloads';

const PEERS: Tool[] = ['mpltracker', 'bokeh', 'plotly'];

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
