import { ArrayStore } from '../recording/arrays';
import type { Call, RecordingDocument } from '../recording/format';
import { replay } from '../replay/replay';
import type { Replay } from '../replay/replay';

/** A recording with the reader's edits, each of which is some calls at the end of its log. */
export class Session {
  recording: RecordingDocument;
  replayed: Replay;
  private readonly edits: Call[][] = [];
  private readonly listeners: (() => void)[] = [];

  private constructor(
    private readonly original: RecordingDocument,
    readonly arrays: ArrayStore,
  ) {
    this.recording = original;
    this.replayed = replay(original, arrays);
  }

  static async open(recording: RecordingDocument): Promise<Session> {
    const arrays = new ArrayStore(recording.arrays);
    // Replaying reads the arguments of the calls that it has to interpret.
    await arrays.prepare(recording.calls.filter((call: Call | null) => !call?.outputs));
    return new Session(recording, arrays);
  }

  get canUndo(): boolean {
    return this.edits.length > 0;
  }

  subscribe(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Adds an edit, unless it cannot be replayed; then throws the reason. */
  append(calls: Call[]): void {
    const errors = ({ figures, notices }: Replay): string[] =>
      [...notices, ...figures.flatMap((figure) => figure.notices)]
        .filter(({ about }) => about === 'error')
        .map(({ message }) => message);
    const known = errors(this.replayed);
    if (!calls.length) return;
    this.edits.push(calls);
    this.update();
    const fresh = errors(this.replayed).find((message) => !known.includes(message));
    if (fresh === undefined) return;
    this.undo();
    throw new Error(fresh);
  }

  undo(): void {
    this.edits.pop();
    this.update();
  }

  private update(): void {
    this.recording = { ...this.original, calls: [...this.original.calls, ...this.edits.flat()] };
    this.replayed = replay(this.recording, this.arrays);
    this.listeners.forEach((listener) => listener());
  }
}
