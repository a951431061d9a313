import type { ArrayStore } from '../recording/arrays';
import type { Arguments } from './arguments/arguments';
import type { Py } from './arguments/values';
import { Rc } from './style/rc';

/** The settings and the call that are current, as an artist needs them. */
export abstract class CallContext {
  rc = new Rc();
  /** The position of the call that is being interpreted. */
  call = 0;
  /** How many ids that call gave to what it returned. */
  returnCount = 0;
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
