/** Drives a notebook whose first cell is the plot. */
import { expect } from '@jupyterlab/galata';
import type { IJupyterLabPageFixture } from '@jupyterlab/galata';
import { runNotebook } from '../ui-tests/helpers';
import { Camera } from './timing';
import { cellFor, line, START, TOOLS } from './workloads';
import type { Tool, Workload } from './workloads';

export const execute = (page: IJupyterLabPageFixture, command: string, args = {}) =>
  page.evaluate(([id, given]) => void window.jupyterapp.commands.execute(id, given), [
    command,
    args,
  ] as const);

export const inNotebook = (page: IJupyterLabPageFixture, step: (notebook: any) => unknown) =>
  page.evaluate(`(${step})(window.jupyterapp.shell.currentWidget.content)`);

/** Leaves a notebook whose first cell is the plot, with the tool's code already loaded. */
export async function prepare(
  page: IJupyterLabPageFixture,
  folder: string,
  tool: Tool,
  work: Workload,
) {
  const start = `${START}\n${TOOLS[tool]}`;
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

/** Times opening a saved notebook with no kernel. */
export async function timeOpening(
  page: IJupyterLabPageFixture,
  camera: Camera,
  file: string,
  tool: Tool,
): Promise<number> {
  // Plotly adds a picture to its output when it has drawn, which is not worth a question.
  await inNotebook(page, (notebook) => void (notebook.model.dirty = false));
  await execute(page, 'application:close-all');
  await expect(page.locator('.jp-Notebook')).toHaveCount(0);
  await page.waitForTimeout(500);
  const options = { path: file, kernelPreference: { shouldStart: false, canStart: false } };
  const seconds = await camera.untilZoomable(() => execute(page, 'docmanager:open', options), tool);
  await page.waitForTimeout(2000);
  return seconds;
}

export async function runAndSave(page: IJupyterLabPageFixture): Promise<void> {
  await page.evaluate(async () => {
    await window.jupyterapp.commands.execute('notebook:run-cell');
    const { model, context } = window.jupyterapp.shell.currentWidget as any;
    model.sharedModel.deleteCellRange(1, 4);
    await context.save();
  });
  await page.waitForTimeout(5000);
}

export function inKernel(page: IJupyterLabPageFixture, expression: string): Promise<number> {
  return page.evaluate(async (value) => {
    const { kernel } = (window.jupyterapp.shell.currentWidget as any).sessionContext.session;
    const reply = await kernel.requestExecute({ code: '', user_expressions: { value } }).done;
    return Number(reply.content.user_expressions.value.data['text/plain']);
  }, expression);
}

/** The part of opening a notebook that no front end has a say in: reading, checking and sending it. */
export function timeServer(page: IJupyterLabPageFixture, file: string): Promise<number> {
  return page.evaluate(async (path) => {
    const start = performance.now();
    await window.jupyterapp.serviceManager.contents.get(path);
    return (performance.now() - start) / 1000;
  }, file);
}
