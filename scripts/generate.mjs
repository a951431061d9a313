/**
 * Writes the generated files: the document's JSON Schema and Python types, BokehJS's icons and
 * matplotlib's tables.
 */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { createGenerator } from 'ts-json-schema-generator';
import { pythonTypes } from './python-types.mjs';
import { fail, PYTHON, ROOT, run } from './tools.mjs';

const options = {
  path: path.join(ROOT, 'src/recording/format.ts'),
  skipTypeCheck: true,
  sortProps: true,
};
const schema = createGenerator(options).createSchema('AnyDocument');

/** Returns the name of a module of types, and its text as ruff formats it. */
function pythonModule(form) {
  const name = `mpltracker/_document/generated/${form}.py`;
  const ruff = (input, ...args) =>
    execFileSync(PYTHON, ['-m', 'ruff', ...args, '--quiet', '--stdin-filename', name], {
      cwd: ROOT,
      encoding: 'utf8',
      input,
    });
  return [name, ruff(ruff(pythonTypes(schema, form), 'check', '--select=I', '--fix'), 'format')];
}

/** The shapes of some of BokehJS's icons. Its own style sheet has all of them, in 97 kB. */
function bokehIcons(names) {
  const file = 'node_modules/@bokeh/bokehjs/build/js/lib/styles/icons.css.js';
  const styles = readFileSync(path.join(ROOT, file), 'utf8');
  const shapesOf = (name) => {
    const [, address] = new RegExp(`--bokeh-icon-${name}:url\\("data:image/svg.xml,(.*?)"\\)`).exec(
      styles,
    );
    const shapes = decodeURIComponent(address).matchAll(
      /<(path|circle|line|polyline|rect) (.*?)\/>/gs,
    );
    const attributes = (text) =>
      [...text.matchAll(/([\w-]+)="(.*?)"/gs)].map((match) => match.slice(1));
    return [...shapes].map(([, tag, text]) => [tag, Object.fromEntries(attributes(text))]);
  };
  return `${JSON.stringify(Object.fromEntries(names.split(' ').map((name) => [name, shapesOf(name)])))}\n`;
}

const files = {
  'mpltracker/_document/shared/recording.schema.json': `${JSON.stringify(schema, null, 2)}\n`,
  ...Object.fromEntries(['stored', 'resolved'].map(pythonModule)),
  'src/viewer/generated/icons.json': bokehIcons(
    'pan box-zoom box-select lasso-select reset undo redo save list help',
  ),
};
for (const [name, text] of Object.entries(files)) {
  if (!process.argv.includes('--check')) writeFileSync(path.join(ROOT, name), text);
  else if (readFileSync(path.join(ROOT, name), 'utf8') !== text)
    fail(`${name} is stale. Run: npm run generate`);
}
if (process.argv.length === 2)
  for (const name of ['tables', 'allowed']) run(PYTHON, [`scripts/generate_${name}.py`]);
