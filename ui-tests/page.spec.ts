/** The viewer on a plain page, with no JupyterLab and no network. */
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { python, ROOT, temporaryFolder } from '../tests/support/python';
import { astropyRead, openPage, Plot } from './helpers';

const LINES = `plt.plot([1, 5, 9], [1, 5, 9], "o-", label="rise"); plt.plot([1, 9], [8, 2], "s", label="fall")
plt.axis([0, 10, 0, 10]); plt.xlabel("Time [s]"); plt.title("Two lines"); plt.legend(loc="upper center")`;
const MIDDLE = 'rise Time 5 s y 5';

test('a page asks for nothing, describes its figure, and obeys the keyboard', async ({ page }) => {
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  const plot = await openPage(page, LINES);
  expect(requests.filter((url) => !url.startsWith('data:'))).toEqual([page.url()]);
  await expect(plot.figure).toHaveAttribute('aria-label', /Two lines.*Time \[s\]/);
  await page.keyboard.press('Tab');
  await page.keyboard.press('ArrowLeft');
  expect(await plot.hover(0.6, 0.5)).toBe(MIDDLE);
  await page.keyboard.press('0');
  await page.keyboard.press('+');
  expect(await plot.hover(0.9, 0.9)).toBe('');
  expect(await plot.hover(0.5, 0.5)).toBe(MIDDLE);
  await page.keyboard.press('1');
  expect(await plot.hover(0.5, 0.5)).toBe('');
});

test('a click on a legend entry hides and shows its series', async ({ page }) => {
  const plot = await openPage(page, LINES);
  const before = await plot.picture();
  await page.mouse.click(...(await plot.at(0.52, 0.95)));
  await expect.poll(() => plot.hover(0.5, 0.5)).toBe('');
  expect((await plot.picture()).equals(before)).toBe(false);
  await page.mouse.click(...(await plot.at(0.52, 0.95)));
  await expect.poll(() => plot.hover(0.5, 0.5)).toBe(MIDDLE);
});

test('hover gives dates, categories, errors and pixels as they were', async ({ page }) => {
  const cases = {
    'plt.errorbar(np.array(["2024-02-28", "2024-02-29", "2024-03-01"], "M8[D]"), [1, 2, 3], 0.25)':
      /2024-02-29 y 2.00 ± 0.25/,
    'plt.bar(["a", "middle", "c"], [1, 9, 1])': /middle.* 9$/,
    'plt.imshow(np.arange(9.0).reshape(3, 3) / 3, aspect="auto")': /value 1\.3333$/,
  };
  for (const [source, expected] of Object.entries(cases))
    expect(await (await openPage(page, source)).hover(0.5, 0.5)).toMatch(expected);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 400, height: 800 }, deviceScaleFactor: 3, hasTouch: true });

  test('the figure shrinks whole, stays sharp, and follows fingers', async ({ page }) => {
    const plot = await openPage(page, LINES);
    const { width, height } = (await plot.figure.boundingBox())!;
    expect(width).toBeLessThan(400);
    expect(width / height).toBeCloseTo(4 / 3, 2);
    await expect(page.locator('canvas').first()).toHaveAttribute('width', String(width * 3));
    const screen = await page.context().newCDPSession(page);
    const touch = async (type: any, ...places: [number, number][]) => {
      const points = await Promise.all(places.map((place) => plot.at(...place)));
      await screen.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: points.map(([x, y], id) => ({ x, y, id })),
      });
    };
    const tapped = async (x: number, y: number) => {
      // Any sooner after the last tap, it would be a double tap.
      await page.waitForTimeout(350);
      await page.touchscreen.tap(...(await (await plot.ready()).at(x, y)));
      await expect(page.getByRole('tooltip')).toContainText(/rise\s*Time\s*5/);
    };
    await touch('touchStart', [0.3, 0.5]);
    for (const x of [0.35, 0.4, 0.45]) await touch('touchMove', [x, 0.5]);
    await touch('touchEnd');
    await tapped(0.65, 0.5);
    await plot.press('Reset');
    // Doubling about 0.3 takes the middle point to 0.7.
    await touch('touchStart', [0.2, 0.5], [0.4, 0.5]);
    for (const d of [0.105, 0.15, 0.2]) await touch('touchMove', [0.3 - d, 0.5], [0.3 + d, 0.5]);
    await touch('touchEnd');
    await tapped(0.7, 0.5);
  });
});

test('the Data tab previews a million rows, and exports the chosen series and range', async ({
  page,
}) => {
  const plot = await openPage(
    page,
    `plt.plot(np.arange(10**6) / 10**5, np.arange(10**6) % 7, label="many")\n${LINES}`,
  );
  await plot.press('Data');
  await expect(page.getByRole('status')).toHaveText('1,000,005 rows');
  await page.locator('.mpltracker-table').evaluate((node) => (node.scrollTop = node.scrollHeight));
  await expect(page.getByText('9.99999', { exact: true })).toBeVisible();
  await page.getByRole('checkbox', { name: 'many' }).uncheck();
  await page.getByRole('checkbox', { name: 'fall' }).uncheck();
  await plot.drag([0.3, 0.3], [0.98, 0.98], true);
  await page.getByLabel('Zoomed range only').check();
  await expect(page.getByRole('status')).toHaveText('2 rows');
  expect(astropyRead(await plot.saved('Export'))).toEqual({
    series: { unit: null, values: ['rise', 'rise'] },
    Time: { unit: 's', values: [5, 9] },
    y: { unit: null, values: [5, 9] },
  });
});

test('the Calls tab steps through the log, and highlights a call', async ({ page }) => {
  const plot = await openPage(page, LINES);
  await plot.press('Calls');
  await page.getByLabel('Calls shown').fill('2');
  expect([await plot.hover(0.5, 0.5), await plot.hover(0.1, 0.8)]).toEqual([MIDDLE, '']);
  await page.getByLabel('Calls shown').fill('3');
  const plain = await plot.picture();
  await page.getByRole('button', { name: 'plt.plot([1, 9], [8, 2], "s", label="fall")' }).click();
  expect((await plot.picture()).equals(plain)).toBe(false);
  expect(await plot.hover(0.1, 0.8)).toContain('fall');
});

test('edits are saved as calls, and Python draws them', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const plot = await openPage(page, LINES);
  await plot.press('Edit');
  await page.getByLabel('Title', { exact: true }).fill('Edited $x^2$');
  await page.keyboard.press('Enter');
  await expect(plot.figure).toHaveAttribute('aria-label', /Edited/);
  await page.getByLabel('Log y').click();
  await expect(page.getByLabel('Log y')).toBeChecked();
  await page.getByLabel('Marker').selectOption('^');
  await page.getByLabel('Visible').click();
  await plot.press('Undo');
  await plot.press('Copy as Python');
  const program = await page.evaluate(() => navigator.clipboard.readText());
  const facts = python('files.edits_in', await plot.saved('Save log (.mpl)'), program);
  expect(facts).toEqual(Array(2).fill(['Edited $x^2$', 'log', '^', true]));
  expect(readFileSync(await plot.saved('Save PNG')).toString('latin1', 1, 4)).toBe('PNG');
});

test('markup stays text everywhere', async ({ page }) => {
  const markup = '../</script><img src=x><b>';
  const plot = await openPage(
    page,
    `m = "${markup}"; plt.plot([m], [1], "o", label=m); plt.title(m); plt.xlabel(m); plt.legend()`,
  );
  expect(await plot.hover(0.5, 0.5)).toContain(markup);
  await expect(page.locator('img, b')).toHaveCount(0);
  for (const tab of ['Data', 'Calls', 'Edit']) {
    await plot.press(tab);
    await expect(page.locator(`.mpltracker-${tab.toLowerCase()}`)).toContainText(markup);
    await expect(page.locator('img, b')).toHaveCount(0);
  }
  expect(path.basename(await plot.saved('Export ECSV'))).toMatch(/^\w+\.ecsv$/);
});

test('the custom element shows its picture until the recording has come', async ({ page }) => {
  let arrive = () => {};
  const arrived = new Promise<void>((resolve) => (arrive = resolve));
  const body = `<script src="embed.js"></script>
<mpltracker-figure src="version-1.mpl"><img alt="first" width="9" height="9"></mpltracker-figure>
<mpltracker-figure src="gone.mpl"><img alt="second" width="9" height="9"></mpltracker-figure>`;
  await page.route('**/*', async (route) => {
    const name = path.posix.basename(route.request().url());
    if (name === 'blog') return route.fulfill({ contentType: 'text/html; charset=latin1', body });
    if (name === 'embed.js')
      return route.fulfill({ path: path.join(ROOT, 'mpltracker/static', name) });
    if (name !== 'version-1.mpl') return route.fulfill({ status: 404 });
    await arrived;
    return route.fulfill({ path: path.join(ROOT, 'tests/fixtures', name) });
  });
  await page.goto('/blog');
  await expect(page.getByAltText('first')).toBeVisible();
  arrive();
  const plot = await new Plot(page).ready();
  await expect(page.getByAltText('first')).toBeHidden();
  expect(await plot.hover(0.7, 0.55)).toContain('value');
  await expect(page.getByAltText('second')).toBeVisible();
  await expect(
    page.getByText('gone.mpl could not be loaded: the server answered 404'),
  ).toBeVisible();
});

test("an archive's page opens from disk, with live figures and links to their files", async ({
  page,
}) => {
  const folder = temporaryFolder();
  python('files.write_archive', { first: 'plt.hist([1, 2, 2])', second: LINES }, folder);
  const requests: string[] = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(path.join(folder, 'archive/index.html')).href);
  await new Plot(page).ready();
  const plot = await new Plot(page, page.locator('.mpltracker-panel').nth(1)).ready();
  expect(await plot.hover(0.5, 0.5)).toBe(MIDDLE);
  await expect(page.getByText('Where a <b>b</b> & c')).toBeVisible();
  expect(requests.filter((url) => !url.startsWith('data:'))).toEqual([page.url()]);
  const links = await page
    .locator('main li a, main > p a')
    .evaluateAll((all) => all.map((link) => (link as HTMLAnchorElement).href));
  expect(links.filter((link) => link.endsWith('.ecsv'))).toHaveLength(2);
  for (const link of links) expect(readFileSync(new URL(link)).length).toBeGreaterThan(0);
});
