/** The code that only some figures need. It is loaded before such a figure is shown. */
import type { Figure } from './model';

export const extras: {
  space?: typeof import('./space');
  world?: typeof import('./world');
  colors?: typeof import('./recolor');
} = {};

export async function loadExtras({ spaces, worlds, colors, frame }: Figure): Promise<void> {
  // A later frame may have what the first has not.
  await Promise.all([
    (frame || spaces.size) && import('./space').then((module) => (extras.space = module)),
    (frame || worlds.length) && import('./world').then((module) => (extras.world = module)),
    (frame || colors.length) && import('./recolor').then((module) => (extras.colors = module)),
  ]);
}
