/** Writes the generated files: the JSON Schema from the types, and the tables from matplotlib. */
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { createGenerator } from 'ts-json-schema-generator';
import { fail, PYTHON, ROOT, run } from './tools.mjs';

const file = path.join(ROOT, 'mpltracker/_shared/recording.schema.json');
const options = {
  path: path.join(ROOT, 'src/recording/format.ts'),
  skipTypeCheck: true,
  sortProps: true,
};
const schema = `${JSON.stringify(createGenerator(options).createSchema('AnyDocument'), null, 2)}\n`;

if (process.argv.includes('--check')) {
  if (readFileSync(file, 'utf8') !== schema)
    fail('mpltracker/_shared/recording.schema.json is stale. Run: npm run generate');
} else {
  writeFileSync(file, schema);
  if (!process.argv.includes('--schema'))
    for (const name of ['tables', 'allowed']) run(PYTHON, [`scripts/generate_${name}.py`]);
}
