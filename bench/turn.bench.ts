/** A frame of a drag on a 3D Axes, beside matplotlib's own redrawing. */
import { test } from '@playwright/test';
import type { Page } from '@playwright/test';
import { callPython } from '../tests/support/python';
import { Plot } from '../ui-tests/helpers';
import { note } from './measure';
import { pageOf } from './page';
import config from './playwright.config';
import { START } from './workloads';

// matplotlib waits for no screen either, and a frame can take less than a sixtieth of a second.
const { args, ...launch } = config.use!.launchOptions!;
test.use({ launchOptions: { ...launch, args: [...args!, '--disable-frame-rate-limit'] } });

const [ROUNDS, STEPS] = [11, 40];

const SOLIDS = {
  '100×100 surface': `x, y = np.meshgrid(*[np.linspace(-3, 3, 101)] * 2)
ax.plot_surface(x, y, np.sin(x * y), cmap="viridis", rcount=101, ccount=101)`,
  '10⁵ points': 'ax.scatter(*np.random.default_rng(0).normal(size=(3, 10**5)), s=4)',
};

/** Seconds for a frame, as the mean of a few. */
function redrawing(matplotlib: string): number {
  return callPython<number>('bench/peers.py', 'turning', `${START}\n${matplotlib}`);
}

/** The same, from inside the page, since a move sent from outside takes two frames by itself. */
function dragging(page: Page, from: number): Promise<number> {
  return page.getByRole('application').evaluate(
    async (surface, [first, steps]) => {
      const start = performance.now();
      for (let step = 1; step <= steps; step++) {
        const place = { clientX: first + step, clientY: 280 };
        surface.dispatchEvent(new PointerEvent('pointermove', { pointerId: 1, ...place }));
        await new Promise(requestAnimationFrame);
        if (document.querySelector('[data-state=busy]')) throw new Error('A frame was skipped.');
      }
      return (performance.now() - start) / 1000 / steps;
    },
    [from, STEPS],
  );
}

for (const [name, draw] of Object.entries(SOLIDS)) {
  test(`turning a ${name}`, async ({ page }) => {
    const matplotlib = `ax = plt.axes(projection="3d")\n${draw}`;
    await page.goto(pageOf({ data: '', matplotlib }));
    await new Plot(page).ready();
    await page.mouse.move(250, 280);
    await page.mouse.down();
    await page.mouse.move(260, 280, { steps: 3 });
    const [ours, theirs]: number[][] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      theirs.push(redrawing(matplotlib));
      ours.push(await dragging(page, 260 + STEPS * (round % 2)));
    }
    note(`turn a ${name}: a frame (s)`, 'mpltracker', ours);
    note(`turn a ${name}: a frame (s)`, 'matplotlib', theirs);
  });
}
