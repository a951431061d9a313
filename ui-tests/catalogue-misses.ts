/** The figures of the catalogue that differ from matplotlib's pictures, and why. */
import type { Check } from '../fidelity/judge';

type Reasons = Partial<Record<Check, string>>;

const SWARM = 'seaborn arranges a swarm anew for each view, and the viewer keeps the first one.';
const OVERLAP =
  'Where a line runs along itself, Agg adds up its antialiasing and a canvas does not.';

export const KNOWN_MISSES: Record<string, Reasons> = {
  'seaborn.objects.Path': { drawn: OVERLAP },
  'seaborn.objects.Paths': { drawn: OVERLAP },
  'seaborn.swarmplot': { zoomed: SWARM },
  'seaborn.swarmplot with hue': {
    zoomed: SWARM,
    rebuilt: 'The points are copied from rounded pixels, so a few of their edge pixels differ.',
  },
};

/** The same for other surroundings. A key is a figure's name and then the seed. */
export const KNOWN_MISSES_BY_SEED: Record<string, Reasons> = {
  'seaborn.objects.Paths 44': { drawn: OVERLAP },
};
