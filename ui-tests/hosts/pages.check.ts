import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import type { Page } from '@playwright/test';
import { readJson } from '../helpers';
import { DRAW, folderWith, IMPORTS, notebook, run, stayOffline, works } from './shared';

const CELLS = [`%load_ext mpltracker\n${IMPORTS}`, `${DRAW};`];
const INDEX = 'Home\n====\n\n.. toctree::\n\n   work\n';

const open = (page: Page, ...parts: string[]) => page.goto(pathToFileURL(path.join(...parts)).href);
const picturesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    /^(?!_static).*\.png$/.test(name),
  );

test.beforeEach(({ page }) => stayOffline(page));

test('nbconvert', async ({ page }) => {
  const folder = folderWith({ 'work.ipynb': notebook(...CELLS, ...Array(15).fill(CELLS[1])) });
  run(folder, 'jupyter nbconvert --to mpltracker --execute work.ipynb');
  await open(page, folder, 'work.html');
  await works(page);
  expect(
    readFileSync(path.join(folder, 'work.html'), 'utf8').match(/DecompressionStream/g),
  ).toHaveLength(1);
  const last = page.locator('mpltracker-figure').last();
  await expect(last.locator('.mpltracker-panel')).toHaveCount(0);
  await last.scrollIntoViewIfNeeded();
  await expect(last.locator('[data-state=ready]')).toBeVisible();
});

for (const reader of ['myst_nb', 'nbsphinx']) {
  test(`Sphinx with ${reader}`, async ({ page }) => {
    const conf = `extensions = ["${reader}", "mpltracker.sphinx"]; exclude_patterns = ["out", "jupyter_execute"]`;
    const folder = folderWith({
      'conf.py': conf,
      'index.rst': INDEX,
      'work.ipynb': notebook(...CELLS),
    });
    const pandoc = run(folder, 'python -c print(__import__("pypandoc").get_pandoc_path())');
    const env = { PATH: path.dirname(pandoc) + path.delimiter + process.env.PATH };
    run(folder, 'sphinx-build -W -b html . out/html', env);
    await open(page, folder, 'out/html/work.html');
    await works(page);
    await expect(page.locator('mpltracker-figure > img')).toHaveCount(1);
    run(folder, 'sphinx-build -W -b latex -d out/html/.doctrees . out/latex', env);
    expect(picturesIn(path.join(folder, 'out/latex'))).toHaveLength(1);
    run(folder, 'sphinx-build -b epub -D version=1 -D copyright=none . out/epub', env);
    const xml = '__import__("xml.dom.minidom").dom.minidom.parse("out/epub/work.xhtml")';
    expect(run(folder, `python -c print(len(${xml}.getElementsByTagName("img")))`)).toBe('1\n');
  });
}

test("myst-nb's glue keeps the picture and its alternative text", async ({ page }) => {
  const glued = `from myst_nb import glue\n${DRAW}; glue("one", fig, display=False); plt.close(fig)`;
  const folder = folderWith({
    'conf.py':
      'extensions = ["myst_nb", "mpltracker.sphinx"]; exclude_patterns = ["out", "jupyter_execute"]',
    'index.rst': INDEX,
    'work.ipynb': notebook(CELLS[0], glued).replace(
      '# Title',
      '# Title\\n```{glue:figure} one\\n:alt: Three points\\nA caption\\n```',
    ),
  });
  run(folder, 'sphinx-build -W -b html . out/html');
  await open(page, folder, 'out/html/work.html');
  await works(page);
  await expect(page.locator('mpltracker-figure > img')).toHaveAttribute('alt', 'Three points');
});

test('sphinx-gallery plays an animation', async ({ page }) => {
  const folder = folderWith({
    'conf.py': `extensions = ["sphinx_gallery.gen_gallery", "mpltracker.sphinx"]; exclude_patterns = ["examples", "out"]
sphinx_gallery_conf = {"examples_dirs": "examples", "gallery_dirs": "gallery", "image_scrapers": "mpltracker", "matplotlib_animations": True}`,
    'index.rst': 'Home\n====\n\n.. toctree::\n\n   gallery/index\n',
    'examples/GALLERY_HEADER.rst': 'Gallery\n=======\n',
    'examples/plot_one.py': `"""\nOne\n===\n"""\n${IMPORTS}, matplotlib.animation\n${DRAW}
moving = matplotlib.animation.FuncAnimation(fig, lambda i: ax.set_title(f"Frame {i}"), frames=3)\n`,
  });
  run(folder, 'sphinx-build -b html . out/html');
  await open(page, folder, 'out/html/gallery/plot_one.html');
  await page.getByRole('slider').fill('2');
  await expect(page.locator('[data-mpltracker-figure]')).toHaveAttribute('aria-label', /Frame 2/);
});

test('myst-nb without our extension shows the picture, with no warning', async ({ page }) => {
  const folder = folderWith({
    'conf.py': 'extensions = ["myst_nb"]',
    'index.rst': INDEX,
    'work.ipynb': notebook(...CELLS),
  });
  run(folder, `sphinx-build -W -b html . ${folder}-out/html`);
  await open(page, `${folder}-out/html/work.html`);
  await expect(page.locator('.cell_output > img')).toBeVisible();
  await expect(page.locator('mpltracker-figure')).toHaveCount(0);
});

test('the directive, and sphinx-gallery', async ({ page }) => {
  const folder = folderWith({
    'conf.py': `extensions = ["sphinx_gallery.gen_gallery", "mpltracker.sphinx"]; exclude_patterns = ["examples", "out"]
sphinx_gallery_conf = {"examples_dirs": "examples", "gallery_dirs": "gallery", "image_scrapers": "mpltracker"}`,
    'index.rst': 'Home\n====\n\n.. mpltracker:: one.mpl\n\n.. toctree::\n\n   gallery/index\n',
    'make.py': `${IMPORTS}\nmpltracker.start(); ${DRAW}; mpltracker.save("one.mpl")`,
    'examples/GALLERY_HEADER.rst': 'Gallery\n=======\n',
    'examples/plot_one.py': `"""\nOne\n===\n"""\n${IMPORTS}\n${DRAW}\n`,
  });
  run(folder, 'python make.py');
  run(folder, 'sphinx-build -W -b html . out/html');
  for (const name of ['index', 'gallery/plot_one']) {
    await open(page, folder, `out/html/${name}.html`);
    await works(page);
  }
  run(folder, 'sphinx-build -W -b latex . out/latex');
  expect(
    readFileSync(path.join(folder, 'out/latex/projectnamenotset.tex'), 'utf8').match(
      /includegraphics/g,
    ),
  ).toHaveLength(2);
});

test('MkDocs', async ({ page }) => {
  const folder = folderWith({
    'mkdocs.yml': 'site_name: Site\nuse_directory_urls: false\nplugins: [mkdocs-jupyter]\n',
    'docs/index.ipynb': notebook(CELLS[0], '%config MPLTrackerDisplay.html = True', CELLS[1]),
  });
  run(folder, 'jupyter execute --inplace docs/index.ipynb');
  run(folder, 'mkdocs build');
  await open(page, folder, 'site/index.html');
  await works(page);
});

test("Colab's output works in a sandboxed frame, as it was saved", async ({ page }) => {
  const folder = folderWith({ 'work.ipynb': notebook(...CELLS) });
  run(folder, 'jupyter execute --inplace work.ipynb', { COLAB_NOTEBOOK_ID: 'any' });
  const { data } = readJson(path.join(folder, 'work.ipynb')).cells[2].outputs[0];
  await page.setContent(
    '<iframe sandbox="allow-scripts allow-downloads" width="900" height="700"></iframe>',
  );
  await page
    .locator('iframe')
    .evaluate(
      (frame: HTMLIFrameElement, text) => (frame.srcdoc = text),
      [data['text/html']].flat().join(''),
    );
  await works(page, page.frames()[1]);
  run(folder, 'mpltracker strip work.ipynb');
  expect(Object.keys(readJson(path.join(folder, 'work.ipynb')).cells[2].outputs[0].data)).toEqual([
    'image/png',
    'text/plain',
  ]);
});
