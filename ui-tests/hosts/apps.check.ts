import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import type { Page } from '@playwright/test';
import type { Plot } from '../helpers';
import {
  DRAW,
  folderWith,
  IMPORTS,
  notebook,
  ROWS,
  run,
  serve,
  stayOffline,
  stopServers,
  works,
  zooms,
} from './shared';

/** Python for a line about the `limits` and the `selection` that have come back. */
const TOLD = `f"left {round(limits[0]['x'][0])} rows {list(selection.values())}"`;

const STREAMLIT =
  'streamlit run app.py --server.address 127.0.0.1 --server.port PORT --server.headless true --browser.gatherUsageStats false';

test.beforeEach(({ page }) => stayOffline(page));
test.afterEach(stopServers);

async function tellsPython(page: Page, plot: Plot): Promise<void> {
  // The host neither shrinks the figure nor cuts it.
  expect((await plot.figure.boundingBox())!.width).toBe(640);
  await expect(plot.figure).toBeInViewport({ ratio: 0.95 });
  await plot.click(0.6, 0.9);
  await plot.keys('a');
  await expect(page.getByText('left 4 rows [[1]]')).toBeVisible();
}

test('marimo', async ({ page }) => {
  const cell = (names: string, body: string, result = '') =>
    `@app.cell\ndef _(${names}):\n    ${body.replaceAll('\n', '\n    ')}\n    return ${result}\n`;
  const own = DRAW.replace(/\b(fig|ax)\b/g, '_$1');
  const app = [
    'import marimo\napp = marimo.App()',
    cell('', `${IMPORTS}, marimo as mo\nmpltracker.marimo()`, 'mo, mpltracker, plt'),
    ...['_fig', '_ax', 'plt.show()'].map((last) => cell('plt', `${own}\n${last}`)),
    cell(
      'mo, mpltracker, plt',
      `${own}\nshown = mo.ui.anywidget(mpltracker.widget(_fig))\nshown`,
      '(shown,)',
    ),
    cell('mo, shown', `limits, selection = shown.limits, shown.selection\nmo.plain_text(${TOLD})`),
  ].join('\n');
  await page.goto(
    await serve(
      page,
      folderWith({ 'app.py': app }),
      'marimo run --headless --no-token --host 127.0.0.1 --port PORT app.py',
    ),
  );
  await expect(page.locator('.mpltracker-panel')).toHaveCount(4, { timeout: 60_000 });
  for (const index of [0, 1, 2]) await works(page, page, index);
  await tellsPython(page, await works(page, page, 3));
});

test('Streamlit', async ({ page }) => {
  const app = `${IMPORTS}, streamlit as st\n${DRAW}
view = mpltracker.streamlit(fig); limits, selection = view["limits"], view["selection"]; st.text(${TOLD})`;
  await page.goto(await serve(page, folderWith({ 'app.py': app }), STREAMLIT));
  await tellsPython(page, await works(page));
});

for (const key of ['None', '"one"']) {
  test(`Streamlit keeps the zoom and rests, if each run draws another figure (key=${key})`, async ({
    page,
  }) => {
    const app = `${IMPORTS}, random, streamlit as st
st.session_state.runs = st.session_state.get("runs", 0) + 1; st.text(f"run {st.session_state.runs}"); st.button("Again")
${DRAW}; ax.set_title(random.random())
view = mpltracker.streamlit(fig, key=${key}); limits, selection = view["limits"], view["selection"]; st.text(${TOLD})`;
    await page.goto(await serve(page, folderWith({ 'app.py': app }), STREAMLIT));
    const plot = await zooms(page);
    await expect(page.getByText('left 4 rows []')).toBeVisible();
    await page.getByRole('button', { name: 'Again' }).click();
    await expect(page.getByText('run 3')).toBeVisible();
    await page.waitForTimeout(3000);
    await expect(page.getByText('run 3')).toBeVisible();
    await expect(page.getByText('left 4 rows []')).toBeVisible();
    expect(await plot.hover(0.25, 0.25)).toContain('x 5 y 5');
  });
}

test('Panel', async ({ page }) => {
  const app = `${IMPORTS}, panel as pn\nwith mpltracker.track(): ${DRAW}
shown, told = mpltracker.widget(fig), pn.pane.Str()
def tell(_): limits, selection = shown.limits, shown.selection; told.object = ${TOLD}
shown.observe(tell, ["limits", "selection"]); pn.Column(shown, told).servable()`;
  const folder = folderWith({ 'app.py': app });
  const address = await serve(page, folder, 'panel serve app.py --address 127.0.0.1 --port PORT', {
    BOKEH_ALLOW_WS_ORIGIN: '*',
  });
  await page.goto(`${address}/app`);
  await tellsPython(page, await works(page));
});

test('Shiny', async ({ page }) => {
  const app = `${IMPORTS}
from shiny.express import render
from shinywidgets import reactive_read, render_widget
@render_widget
def shown(): ${DRAW}; return mpltracker.widget(fig)
@render.text
def told(): limits, selection = reactive_read(shown.widget, ["limits", "selection"]); return ${TOLD}`;
  await page.goto(
    await serve(
      page,
      folderWith({ 'app.py': app }),
      'shiny run --host 127.0.0.1 --port PORT app.py',
    ),
  );
  await tellsPython(page, await works(page));
});

test('a widget in JupyterLab', async ({ page }) => {
  const cell = `${IMPORTS}, ipywidgets\nmpltracker.start(); ${DRAW}
shown, told = mpltracker.widget(), ipywidgets.Label()
def tell(_): limits, selection = shown.limits, shown.selection; told.value = ${TOLD}
shown.observe(tell, ["limits", "selection"]); display(shown, told)`;
  const folder = folderWith({ 'work.ipynb': notebook(cell) });
  const options =
    '--IdentityProvider.token=test --expose-app-in-browser --LabApp.news_url=None --LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate';
  const address = await serve(
    page,
    folder,
    `jupyter lab --no-browser --allow-root --ip 127.0.0.1 --port PORT ${options}`,
    {
      JUPYTER_CONFIG_DIR: folder,
    },
  );
  await page.goto(`${address}/lab/tree/work.ipynb?token=test`);
  await page.waitForFunction(
    () =>
      (window.jupyterapp?.shell.currentWidget as any)?.sessionContext?.session?.kernel?.status ===
      'idle',
  );
  await page.evaluate(() => window.jupyterapp.commands.execute('notebook:run-all-cells'));
  await tellsPython(page, await works(page));
  await expect(page.locator('.mpltracker-panel')).toHaveCount(1);
});

test('Voilà', async ({ page }) => {
  const folder = folderWith({
    'work.ipynb': notebook(`%load_ext mpltracker\n${IMPORTS}\n${DRAW};`),
  });
  await page.goto(
    await serve(page, folder, 'voila --no-browser --Voila.ip 127.0.0.1 --port PORT work.ipynb'),
  );
  await works(page);
});

test('JupyterLite', async ({ page }) => {
  const folder = folderWith({
    'files/work.ipynb': notebook(`%load_ext mpltracker\n${IMPORTS}\n${DRAW};`),
  });
  run(folder, 'jupyter execute --inplace files/work.ipynb');
  run(folder, 'jupyter lite build');
  const address = await serve(
    page,
    folder,
    'python -m http.server --bind 127.0.0.1 -d _output PORT',
  );
  await page.goto(`${address}/lab/index.html?path=work.ipynb`);
  // No kernel is installed.
  await page.getByRole('dialog').getByRole('button', { name: 'Select' }).click();
  const plot = await zooms(page);
  await plot.press('Export ECSV');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('dialog').getByRole('button', { name: 'Download' }).click(),
  ]);
  expect(readFileSync(await download.path(), 'utf8')).toMatch(ROWS);
});
