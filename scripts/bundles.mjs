/** The things that the browser loads, and how each is built. */
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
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

const named = new Map();

/**
 * BokehJS makes CSS class names of its classes' names, so those must survive minifying. Keeping
 * our own names too would slow down every closure.
 */
const withBokehNames = {
  name: 'with-bokeh-names',
  setup(bundler) {
    bundler.onLoad({ filter: /bokehjs.build.js.lib.*\.js$/ }, async ({ path: file }) => {
      if (!named.has(file)) {
        const source = readFileSync(file, 'utf8');
        const kept = /\bclass /.test(source) && (await transform(source, { keepNames: true }));
        named.set(file, kept ? kept.code : source);
      }
      return { contents: named.get(file) };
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

const empty = (folder) => rmSync(path.join(ROOT, folder), { recursive: true, force: true });

const STATIC = path.join(ROOT, 'mpltracker/static');

function buildAlone(entry, outfile, options) {
  return build({
    ...common,
    entryPoints: [`src/hosts/${entry}.ts`],
    outfile,
    loader: { '.css': 'text' },
    minify: true,
    banner: { js: `/*!\n${readFileSync(path.join(ROOT, 'NOTICE.md'), 'utf8')}*/` },
    ...options,
  });
}

export function buildWidget() {
  return buildAlone('widget/index', path.join(STATIC, 'widget.js'), { format: 'esm' });
}

export async function buildVscode() {
  const [folder, read] = [
    path.join(ROOT, 'lib/vscode'),
    (name) => JSON.parse(readFileSync(path.join(ROOT, name))),
  ];
  empty('lib/vscode');
  await buildAlone('vscode/webview', path.join(folder, 'webview.js'), { format: 'esm' });
  await buildAlone('vscode/extension', path.join(folder, 'extension.js'), {
    format: 'cjs',
    external: ['vscode'],
  });
  const manifest = {
    ...read('src/hosts/vscode/manifest.json'),
    version: read('package.json').version,
  };
  writeFileSync(path.join(folder, 'package.json'), JSON.stringify(manifest, null, 2));
  writeFileSync(path.join(folder, 'README.md'), `# mpltracker\n\n${manifest.description}\n`);
  for (const name of ['LICENSE', 'NOTICE.md', 'licenses'])
    cpSync(path.join(ROOT, name), path.join(folder, name), { recursive: true });
  const { createVSIX } = await import('@vscode/vsce');
  await createVSIX({
    cwd: folder,
    packagePath: path.join(STATIC, 'mpltracker.vsix'),
    dependencies: false,
    allowMissingRepository: true,
  });
}

export async function buildPage() {
  const page = path.join(STATIC, 'embed.js');
  await buildAlone('page/index', page);

  // A page in another encoding would garble the regular expressions, which esbuild leaves unescaped.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(page, readFileSync(page, 'utf8').replace(/[\u0080-\uffff]/g, escaped));
}

export async function buildExtension({ development = false } = {}) {
  empty('lib/lab');
  await build({
    ...common,
    entryPoints: ['src/hosts/lab/plugin.ts'],
    outdir: 'lib/lab',
    format: 'esm',
    splitting: true,
    external: ['@jupyterlab/*', '@lumino/*'],
  });
  const core = path.join(ROOT, 'node_modules/@jupyterlab/core-meta/core.package.json');
  const options = ['--core-package-file', core, `--development=${development}`];
  run(PYTHON, ['-m', 'jupyter_builder.main', 'build', ...options, '.']);
}

export async function buildCore() {
  empty('lib/types');
  await build({ ...common, entryPoints: ['src/core.ts'], outfile: 'lib/core.mjs', format: 'esm' });
  tool('typescript', ['--project', 'tsconfig.core.json']);
}
