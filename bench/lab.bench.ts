import { writeFileSync } from 'node:fs';
import { test } from '@jupyterlab/galata';
import type { IJupyterLabPageFixture } from '@jupyterlab/galata';
import type { Page } from '@playwright/test';
import { onServer, readJson } from '../ui-tests/helpers';
import { measure, note } from './measure';
import { heapSize, peakGrowth } from './memory';
import {
  execute,
  inKernel,
  inNotebook,
  prepare,
  runAndSave,
  timeOpening,
  timeServer,
} from './notebook';
import type { Camera } from './timing';
import { CROWDS, line, SAVED, scatter } from './workloads';
import type { Tool, Workload } from './workloads';

const PEERS: Tool[] = ['mpltracker', 'bokeh', 'plotly'];

const LIVE: [string, Workload, Tool[]][] = [
  ['line 10³', line('10**3'), [...PEERS, 'inline', 'ipympl', 'mpld3']],
  ['line 10⁵', line('10**5'), ['mpltracker']],
  ['line 10⁶', line('10**6'), [...PEERS, 'inline', 'ipympl', 'mpld3', 'uplot']],
  ['line 10⁷', line('10**7'), ['mpltracker']],
  ['scatter 10⁵', scatter('10**5'), ['mpltracker']],
  ['scatter 10⁶', scatter('10**6'), [...PEERS, 'inline']],
];

async function timeGestures(page: Page, camera: Camera, name: string, tool: Tool) {
  // Near the frame, where no tool shows a tooltip.
  await page.mouse.click(480, 320);
  await page.waitForTimeout(1000);
  await measure(`${name}: zoom (s)`, tool, () =>
    camera.untilSettled(() => page.mouse.wheel(0, -100)),
  );
  await page.mouse.down();
  await page.mouse.move(500, 330, { steps: 2 });
  await measure(`${name}: pan (s)`, tool, (round) =>
    camera.untilSettled(() => page.mouse.move(520 + 20 * round, 330)),
  );
  await page.mouse.up();
}

async function clearOutput(page: IJupyterLabPageFixture) {
  await inNotebook(page, (notebook) => notebook.model.cells.get(0).outputs.clear());
  await page.waitForTimeout(500);
}

test('select among 10⁶ points', async ({ page, tmpPath }) => {
  const camera = await prepare(page, tmpPath, 'mpltracker', scatter('10**6'));
  await camera.untilZoomable(() => execute(page, 'notebook:run-cell'), 'mpltracker');
  await page.getByRole('button', { name: 'Box select' }).click();
  await measure('scatter 10⁶: select (s)', 'mpltracker', async (round) => {
    await page.mouse.move(520, 300);
    await page.mouse.down();
    await page.mouse.move(680 + 10 * round, 450, { steps: 3 });
    return camera.untilSettled(() => page.mouse.up());
  });
});

for (const [name, work] of Object.entries(CROWDS)) {
  test(`${name} 10⁶: mpltracker`, async ({ page, tmpPath }) => {
    const camera = await prepare(page, tmpPath, 'mpltracker', work);
    await camera.untilZoomable(() => execute(page, 'notebook:run-cell'), 'mpltracker');
    await timeGestures(page, camera, `${name} 10⁶`, 'mpltracker');
  });
}

for (const [name, work, tools] of LIVE) {
  for (const tool of tools) {
    test(`${name}: ${tool}`, async ({ page, tmpPath }) => {
      const camera = await prepare(page, tmpPath, tool, work);
      const runCell = () => execute(page, 'notebook:run-cell');
      if (name === 'line 10⁶')
        await measure(`${name}: until a picture shows (s)`, tool, async () => {
          await clearOutput(page);
          const seconds = await camera.untilRed(runCell);
          await page.waitForTimeout(1500);
          return seconds;
        });
      const shown = await measure(`${name}: run cell (s)`, tool, async (round) => {
        await clearOutput(page);
        let seconds = NaN;
        const run = async () => (seconds = await camera.untilZoomable(runCell, tool));
        if (round) await run();
        else note(`${name}: peak browser memory (MB)`, tool, [await peakGrowth(page, run)]);
        return seconds;
      });
      if (!shown || tool === 'ipympl' || tool === 'mpld3') return;
      const size = await inNotebook(
        page,
        (notebook) => JSON.stringify(notebook.model.cells.get(0).outputs.toJSON()).length,
      );
      note(`${name}: output (kB)`, tool, [(size as number) / 1000]);
      if (tool === 'inline') return;
      await timeGestures(page, camera, name, tool);
    });
  }
}

for (const [name, work] of Object.entries(SAVED)) {
  for (const tool of PEERS) {
    test(`${name}: ${tool}`, async ({ page, tmpPath }) => {
      const camera = await prepare(page, tmpPath, tool, work);
      await runAndSave(page);
      await measure(`${name}: open saved (s)`, tool, () =>
        timeOpening(page, camera, `${tmpPath}/work.ipynb`, tool),
      );
      await measure(`${name}: of that, the server (s)`, tool, () =>
        timeServer(page, `${tmpPath}/work.ipynb`),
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
      timeOpening(page, camera, `${tmpPath}/many.ipynb`, tool),
    );
    await measure('100 figures: of that, the server (s)', tool, () =>
      timeServer(page, `${tmpPath}/many.ipynb`),
    );
  });
}

const RESIDENT =
  '[__import__("gc").collect(), __import__("psutil").Process().memory_info().rss][1]';

for (const tool of ['mpltracker', 'inline'] as const) {
  test(`running a cell 200 times: ${tool}`, async ({ page, tmpPath }) => {
    const camera = await prepare(page, tmpPath, tool, line('10**4'));
    for (let run = 1; run <= 200; run++) {
      await inNotebook(page, (notebook) => notebook.model.cells.get(0).outputs.clear());
      await camera.untilRed(() => execute(page, 'notebook:run-cell'));
      if (run !== 20 && run !== 200) continue;
      note(`browser heap after ${run} runs (MB)`, tool, [await heapSize(page)]);
      const resident = await inKernel(page, RESIDENT);
      note(`kernel memory after ${run} runs (MB)`, tool, [resident / 1e6]);
    }
  });
}
