/** Judges the figures of any scripts or notebooks. docs/fidelity.md describes it. */
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { CHECKS, Judge } from './judge';
import type { Check, Facts, Outcome } from './judge';
import { findSources } from './sources';

const USAGE = `npm run fidelity -- [PATH...] [options]
  PATH           a script, a notebook or a folder of them; examples/ by default
  --checks LIST  some of ${CHECKS.join(',')}; all but svg and accepted by default
  --calls-only   let the browser interpret the calls
  --skip REGEX   leave out the paths that match
  --every N      take every Nth of the rest
  --offline      refuse the sources any network
  --least SHARE  fail if a check passes less often; 1 by default`;

interface Task {
  sources: string[];
  out: string;
  checks: Check[];
  callsOnly: boolean;
  offline: boolean;
  least: number;
}

function readTask(): Task {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      checks: text,
      skip: text,
      every: text,
      least: text,
      'calls-only': flag,
      help: flag,
      offline: flag,
    },
  });
  if (values.help) {
    console.log(USAGE);
    process.exit(0);
  }
  const checks = (values.checks?.split(',') ??
    CHECKS.filter((check) => check !== 'svg' && check !== 'accepted')) as Check[];
  const [every, least] = [Number(values.every ?? 1), Number(values.least ?? 1)];
  if (!checks.every((check) => CHECKS.includes(check))) throw new Error('A check is not known.');
  if (!Number.isInteger(every) || every < 1)
    throw new Error('--every takes a whole number above 0.');
  if (!(least >= 0 && least <= 1)) throw new Error('--least takes a number from 0 to 1.');
  const given = positionals.map((name) => path.resolve(process.env.INIT_CWD ?? '.', name));
  const skip = values.skip ? new RegExp(values.skip) : undefined;
  const sources = findSources(given.length ? given : [path.resolve('examples')], skip, every);
  mkdirSync('fidelity/results', { recursive: true });
  const out = mkdtempSync(path.resolve('fidelity/results/run-'));
  return {
    sources,
    out,
    checks,
    least,
    callsOnly: Boolean(values['calls-only']),
    offline: Boolean(values.offline),
  };
}

async function* drawn(
  task: Task,
): AsyncGenerator<{ source: string; figures: Facts[]; notes: string[] }> {
  const python = spawn(process.env.MPLTRACKER_TEST_PYTHON ?? 'python', ['fidelity/draw.py'], {
    stdio: ['pipe', 'pipe', 'inherit'],
    env: { ...process.env, MPLBACKEND: 'agg', PYTHONUTF8: '1' },
  });
  python.stdin.end(JSON.stringify(task));
  for await (const line of createInterface(python.stdout))
    if (line.startsWith('{"source"')) yield JSON.parse(line);
}

async function judgeAll(task: Task): Promise<Outcome[]> {
  const browser = await chromium.launch({
    executablePath: process.env.MPLTRACKER_CHROMIUM,
    args: ['--disable-background-networking', '--disable-component-update', '--disable-lcd-text'],
  });
  const page = await browser.newPage();
  page.setDefaultTimeout(20_000);
  const all: Outcome[] = [];
  for await (const { source, figures, notes } of drawn(task)) {
    for (const note of notes) console.log(`${source} ${note}`);
    for (const facts of figures) {
      const outcomes = await new Judge(page, facts).outcomes(task.checks);
      for (const { check, miss } of outcomes) if (miss) console.log(`not ${check}: ${miss}`);
      if (!outcomes.some(({ miss }) => miss)) removeFiles(facts.stem);
      all.push(...outcomes);
    }
  }
  await browser.close();
  return all;
}

function removeFiles(stem: string): void {
  const folder = path.dirname(stem);
  for (const name of readdirSync(folder))
    if (name.startsWith(`${path.basename(stem)}.`)) rmSync(path.join(folder, name));
}

/** Prints the share that passed each check, and returns whether all are high enough. */
function report(outcomes: Outcome[], { checks, least }: Task): boolean {
  if (!outcomes.length) console.log('No figure was drawn.');
  const shares = checks.map((check) => {
    const own = outcomes.filter((outcome) => outcome.check === check);
    const passed = own.filter(({ miss }) => !miss).length;
    if (own.length)
      console.log(
        `${check}: ${passed} of ${own.length} (${((100 * passed) / own.length).toFixed(1)}%)`,
      );
    return passed / own.length;
  });
  return outcomes.length > 0 && !shares.some((share) => share < least);
}

let task: Task;
try {
  task = readTask();
} catch (error) {
  console.error(`${(error as Error).message}\n\n${USAGE}`);
  process.exit(2);
}
const outcomes = await judgeAll(task);
if (!outcomes.some(({ miss }) => miss)) rmSync(task.out, { recursive: true });
process.exitCode = report(outcomes, task) ? 0 : 1;
