/** Builds the standalone page's script, the JupyterLab extension and the core. `--page` stops at the first. */
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build, transform } from 'esbuild';
import { PYTHON, ROOT, run, tool } from './tools.mjs';

/** BokehJS can reach MathJax, WebGL and map projections. We use none, and they are 2 MB. */
const withoutUnusedBokehParts = {
  name: 'without-unused-bokeh-parts',
  setup(bundler) {
    bundler.onResolve(
      { filter: /^(\.\/mathjax|\.\.\/glyphs\/webgl|proj4)$/ },
      ({ importer, path: name }) =>
        importer.includes('bokehjs') ? { path: name, namespace: 'unused' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({
      contents: 'export default () => undefined;',
    }));
  },
};

/**
 * BokehJS makes CSS class names of its classes' names, so those must survive minifying. Keeping
 * our own names too would slow down every closure.
 */
const withBokehNames = {
  name: 'with-bokeh-names',
  setup(bundler) {
    bundler.onLoad({ filter: /bokehjs.build.js.lib.*\.js$/ }, async ({ path: file }) => {
      const source = readFileSync(file, 'utf8');
      if (!/\bclass /.test(source)) return undefined;
      return { contents: (await transform(source, { keepNames: true })).code };
    });
  },
};

/** The spreadsheet library zips in workers, which a content security policy may refuse. */
const withoutWorkers = {
  name: 'without-workers',
  setup(bundler) {
    bundler.onLoad({ filter: /write-excel-file.modules.zip.zipToArrayBuffer\.js$/ }, () => ({
      contents: `import zip from './zipToArrayBufferSync.js'; export default async (files) => zip(files);`,
    }));
  },
};

const common = {
  absWorkingDir: ROOT,
  bundle: true,
  target: 'es2022',
  logLevel: 'warning',
  plugins: [withoutUnusedBokehParts, withBokehNames, withoutWorkers],
};

const page = path.join(ROOT, 'mpltracker/static/embed.js');
await build({
  ...common,
  entryPoints: ['src/hosts/page/index.ts'],
  outfile: page,
  loader: { '.css': 'text' },
  minify: true,
  banner: { js: `/*!\n${readFileSync(path.join(ROOT, 'NOTICE.md'), 'utf8')}*/` },
});

// A page in another encoding would garble the regular expressions, which esbuild leaves unescaped.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync(page, readFileSync(page, 'utf8').replace(/[\u0080-\uffff]/g, escaped));

if (!process.argv.includes('--page')) {
  for (const folder of ['lib', 'mpltracker/labextension'])
    rmSync(path.join(ROOT, folder), { recursive: true, force: true });
  await build({
    ...common,
    entryPoints: ['src/hosts/lab/plugin.ts'],
    outdir: 'lib/lab',
    format: 'esm',
    splitting: true,
    external: ['@jupyterlab/*', '@lumino/*'],
  });
  await build({ ...common, entryPoints: ['src/core.ts'], outfile: 'lib/core.mjs', format: 'esm' });
  tool('typescript', ['--project', 'tsconfig.core.json']);
  const core = path.join(ROOT, 'node_modules/@jupyterlab/core-meta/core.package.json');
  run(PYTHON, ['-m', 'jupyter_builder.main', 'build', '--core-package-file', core, '.']);
}
