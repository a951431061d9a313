import type { Arguments } from './arguments/arguments';
import type { Py } from './arguments/values';
import { CallContext } from './call-context';
import type { FigureState } from './containers/figure';

/** Methods or functions by their matplotlib names. */
export type Methods<Self> = Record<string, (self: Self, args: Arguments) => Py>;

/** What matplotlib keeps between calls. */
export abstract class Pyplot extends CallContext {
  readonly figures: FigureState[] = [];
  current?: FigureState;
}
