/** The code that only some figures need. It is loaded before such a figure is shown. */
import type { Figure } from './model';

export const optionalCode: {
  axes3d?: typeof import('./axes3d');
  world?: typeof import('./world');
  colors?: typeof import('./recolor');
} = {};

export async function loadOptionalCode({ spaces, worlds, colors, frame }: Figure): Promise<void> {
  // A later frame of an animation may need code that the first frame does not.
  await Promise.all([
    (frame || spaces.size) && import('./axes3d').then((module) => (optionalCode.axes3d = module)),
    (frame || worlds.length) && import('./world').then((module) => (optionalCode.world = module)),
    (frame || colors.length) &&
      import('./recolor').then((module) => (optionalCode.colors = module)),
  ]);
}
