/** What the npm scripts share. They use only Node's own modules, since they run before `npm ci`. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = path.dirname(path.dirname(fileURLToPath(import.meta.url)));
export const VENV = path.join(ROOT, '.venv');
const WINDOWS = process.platform === 'win32';
export const programsOf = (venv) => path.join(venv, WINDOWS ? 'Scripts' : 'bin');
export const pythonOf = (venv) => path.join(programsOf(venv), WINDOWS ? 'python.exe' : 'python');
export const PYTHON = pythonOf(VENV);

export const ENVIRONMENT = {
  ...process.env,
  PATH: programsOf(VENV) + path.delimiter + process.env.PATH,
};

/** A path as its user meant it: npm runs scripts in the root, wherever it was started. */
export const fromCaller = (name) => path.resolve(process.env.INIT_CWD ?? '.', name);

export function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Runs a program in the project's root, and exits if it fails. */
export function run(program, args, environment = {}) {
  const { status, error } = spawnSync(program, args, {
    cwd: ROOT,
    stdio: 'inherit',
    env: { ...ENVIRONMENT, ...environment },
  });
  if (status !== 0)
    fail(
      `Failed: ${path.basename(program)} ${args.join(' ')}${error ? ` (${error.message})` : ''}`,
    );
}

export function npm(...args) {
  const script = process.env.npm_execpath;
  if (script?.endsWith('npm-cli.js')) run(process.execPath, [script, ...args]);
  else run('npm', args);
}

/** Runs the command of an installed npm package. */
export function tool(name, args, environment) {
  const folder = path.join(ROOT, 'node_modules', name);
  const { bin } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
  run(
    process.execPath,
    [path.join(folder, typeof bin === 'string' ? bin : Object.values(bin)[0]), ...args],
    environment,
  );
}

export function filesUnder(name) {
  const full = path.join(ROOT, name);
  return statSync(full).isDirectory()
    ? readdirSync(full)
        .filter((child) => child !== '__pycache__')
        .sort()
        .flatMap((child) => filesUnder(`${name}/${child}`))
    : [name];
}

/** Does a step unless its inputs are what they were when it last succeeded. */
export async function unlessFresh(stamp, inputs, step) {
  const hash = createHash('sha256').update(ROOT);
  for (const name of inputs.flatMap(filesUnder))
    hash.update(name).update(readFileSync(path.join(ROOT, name)));
  const [file, digest] = [path.join(ROOT, stamp), hash.digest('hex')];
  if (existsSync(file) && readFileSync(file, 'utf8') === digest) return;
  await step();
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, digest);
}
