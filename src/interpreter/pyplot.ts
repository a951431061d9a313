import type { ArrayStore } from '../recording/arrays';
import type { Arguments } from './arguments/arguments';
import type { Py } from './arguments/values';
import type { FigureState } from './containers/figure';
import { Rc } from './style/rc';

/** Methods or functions by their matplotlib names. */
export type Methods<Self> = Record<string, (self: Self, args: Arguments) => Py>;

/** What matplotlib keeps between calls. */
export abstract class Pyplot {
  rc = new Rc();
  /** The position of the call that is being interpreted. */
  call = 0;
  /** How many ids that call gave to what it returned. */
  returnCount = 0;
  readonly figures: FigureState[] = [];
  current?: FigureState;
  /** Counts Axes, so that a small file cannot ask for millions. */
  axesCount = 0;

  constructor(
    readonly arrays: ArrayStore,
    /** Whether the log was written by this mpltracker, and not by the original or by hand. */
    readonly isRecorded: boolean,
  ) {}

  /** Tells the reader of a part of the current call that is left out. */
  abstract ignore(what: string): void;

  abstract invoke(target: Py, method: string, args: Arguments): Py;

  /** Sets each property as its `set_` method would. */
  abstract setProperties(target: Py, properties: Map<string, Py>): void;
}
