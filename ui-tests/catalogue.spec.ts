/**
 * Compares each figure of the catalogue with matplotlib's own pictures of it.
 *
 * `npm run check -- catalogue` also zooms every figure, and tries many more surroundings.
 */
import { createHash } from 'node:crypto';
import { expect, test } from '@playwright/test';
import type { Page } from '@playwright/test';
import { Judge } from '../fidelity/judge';
import type { Check } from '../fidelity/judge';
import { NAMES, Studio } from '../tests/support/catalogue';
import type { Order } from '../tests/support/catalogue';
import { KNOWN_MISSES, KNOWN_MISSES_BY_SEED } from './catalogue-misses';

const isThorough = Boolean(process.env.MPLTRACKER_THOROUGH);
const SEEDS = isThorough ? 120 : 20;

/** Adding a figure to the catalogue changes the choice for only a few seeds. */
function figureFor(seed: number): string {
  const rank = (name: string) => createHash('sha1').update(`${seed} ${name}`).digest('hex');
  return NAMES.reduce((best, name) => (rank(name) > rank(best) ? name : best));
}

const plain = NAMES.map((name): Order => {
  const usual: Check[] = name.endsWith('zoomed') ? ['zoomed'] : [];
  const more: Check[] = isThorough ? ['zoomed', 'turned', 'accepted'] : usual;
  return { name, seed: null, checks: ['drawn', 'rebuilt', ...more] };
});
const varied = Array.from({ length: SEEDS }, (_, seed): Order => {
  return { name: figureFor(seed), seed, checks: ['drawn', 'zoomed', 'accepted'] };
});

let page: Page;
let studio: Studio;

test.beforeAll(async ({ browser }) => {
  studio = new Studio([...plain, ...varied]);
  page = await browser.newPage();
});

test.afterAll(async () => {
  studio.close();
  await page.close();
});

for (const order of [...plain, ...varied]) {
  const { name, seed, checks } = order;
  test(seed === null ? name : `${name} in surroundings ${seed}`, async () => {
    const facts = await studio.draw(order);
    expect(facts.error).toBeUndefined();
    const misses = (await new Judge(page, facts).outcomes(checks)).filter(({ miss }) => miss);
    const known =
      (seed === null ? KNOWN_MISSES[name] : KNOWN_MISSES_BY_SEED[`${name} ${seed}`]) ?? {};
    // A known miss that has gone fails too, so that the list stays true.
    expect(
      misses.map(({ check }) => check).sort(),
      misses.map(({ miss }) => miss).join('\n'),
    ).toEqual(checks.filter((check) => check in known).sort());
  });
}
