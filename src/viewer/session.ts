import type { Figure } from '../figure/model';
import { loadOptionalCode } from '../figure/optional-code';
import { ArrayStore } from '../recording/arrays';
import type { Call, RecordingDocument } from '../recording/format';
import { EditWriter } from '../replay/edits/calls';
import type { Replay } from '../replay/fold';
import { loadAndReplay } from '../replay/load';

function errorsOf({ figures, notices }: Replay): string[] {
  return [...notices, ...figures.flatMap((figure) => figure.notices)]
    .filter(({ about }) => about === 'error')
    .map(({ message }) => message);
}

/** A recording with the reader's edits, each of which is some calls at the end of its log. */
export class Session {
  /** The recording before each edit. */
  private readonly earlier: RecordingDocument[] = [];
  private readonly listeners: (() => void)[] = [];
  private pending: Promise<unknown> = Promise.resolve();

  private constructor(
    public recording: RecordingDocument,
    public replayed: Replay,
    readonly arrays: ArrayStore,
  ) {}

  static async open(
    recording: RecordingDocument,
    arrays = new ArrayStore(recording.arrays),
  ): Promise<Session> {
    const replayed = await loadAndReplay(recording, arrays);
    await Promise.all(replayed.figures.map(loadOptionalCode));
    return new Session(recording, replayed, arrays);
  }

  get canUndo(): boolean {
    return this.earlier.length > 0;
  }

  /** The calls that the latest edit has added. */
  get lastEdit(): Call[] {
    return this.recording.calls.slice(this.earlier.at(-1)?.calls.length ?? Infinity);
  }

  writerFor(figure: Figure): EditWriter {
    return new EditWriter(figure, this.replayed.figures.at(-1)?.id === figure.id);
  }

  subscribe(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Adds an edit, unless it cannot be replayed; then rejects with the reason. */
  append(calls: Call[]): Promise<void> {
    return calls.length ? this.edit((before) => [...before, ...calls]) : Promise.resolve();
  }

  /** Takes one of the reader's calls out again. That too can be undone. */
  withdraw(call: Call): Promise<void> {
    return this.replace(call, []);
  }

  replace(call: Call, calls: Call[]): Promise<void> {
    return this.edit((before) => before.flatMap((each) => (each === call ? calls : [each])));
  }

  undo(): Promise<void> {
    return this.inTurn(async () => {
      const recording = this.earlier.pop();
      if (recording) this.adopt(recording, await loadAndReplay(recording, this.arrays));
    });
  }

  private edit(change: (calls: Call[]) => Call[]): Promise<void> {
    return this.inTurn(async () => {
      const recording = { ...this.recording, calls: change(this.recording.calls) };
      const known = errorsOf(this.replayed);
      const replayed = await loadAndReplay(recording, this.arrays);
      const fresh = errorsOf(replayed).find((message) => !known.includes(message));
      if (fresh !== undefined) throw new Error(fresh);
      this.earlier.push(this.recording);
      this.adopt(recording, replayed);
    });
  }

  /** The first edit waits for the interpreter, and the next must not overtake it. */
  private inTurn(change: () => Promise<void>): Promise<void> {
    const done = this.pending.then(change);
    this.pending = done.catch(() => undefined);
    return done;
  }

  private adopt(recording: RecordingDocument, replayed: Replay): void {
    Object.assign(this, { recording, replayed });
    this.listeners.forEach((listener) => listener());
  }
}
