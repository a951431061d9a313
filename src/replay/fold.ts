/** Folds a recording's calls into figures. */
import type { CallOutput, Figure, Notice } from '../figure/model';
import type { ArrayStore } from '../recording/arrays';
import { messageOf } from '../recording/errors';
import type { Call, RecordingDocument } from '../recording/format';
import type { Output } from '../recording/outputs';
import { violation } from '../recording/validate';
import { animate, assemble } from './assemble';

export interface Replay {
  figures: Figure[];
  /** Problems that belong to no figure. */
  notices: Notice[];
}

export type Fail = (message: string) => void;

/** Takes care of the calls that have no outputs. */
export interface BareCalls {
  run(call: Call, position: number, followsOutputs: boolean): void;
  /** The outputs of the figures that those calls made, numbered from `firstId`. */
  outputs(firstId: number): CallOutput[];
  /** Applies the calls that change recorded figures. */
  edit(figures: Figure[]): void;
}

export function hasOutputs(call: Call | null): call is Call & { outputs: Output[] } {
  return Array.isArray(call?.outputs);
}

/** Without `bareCalls`, every call must have its outputs. */
export function fold(
  document: RecordingDocument,
  arrays: ArrayStore,
  bareCalls?: (fail: Fail) => BareCalls,
): Replay {
  const notices: Notice[] = [];
  const fail: Fail = (message) => void notices.push({ message, about: 'error' });
  const bare = bareCalls?.(fail);
  const recorded: CallOutput[] = [];
  document.calls.forEach((call, position) => {
    if (hasOutputs(call)) return collect(call.outputs, position, recorded, fail);
    const fault = violation('Call', call);
    if (fault) fail(`Call ${position + 1} is damaged and left out: ${fault}.`);
    else bare?.run(call, position, recorded.length > 0);
  });
  const firstFreeId = recorded.reduce((most, [, { figure = 0 }]) => Math.max(most, figure + 1), 0);
  const figures = assemble([...recorded, ...(bare?.outputs(firstFreeId) ?? [])], arrays, fail);
  bare?.edit(figures);
  for (const [, output] of recorded) {
    const first =
      output.type === 'animation' && figures.find(({ id }) => id === (output.figure ?? 0));
    try {
      if (first) animate(first, output, (frame) => bare?.edit([frame]));
    } catch (error) {
      fail(`Only the first frame of an animation can be shown: ${messageOf(error)}.`);
    }
  }
  if (!figures.length && !notices.length) fail('The recording draws no figure.');
  if (figures.length !== 1) return { figures, notices };
  figures[0].notices.unshift(...notices);
  return { figures, notices: [] };
}

function collect(outputs: Output[], position: number, sound: CallOutput[], fail: Fail): void {
  for (const output of outputs) {
    const fault = violation('Output', output);
    if (fault) fail(`A part drawn by call ${position + 1} is damaged and left out: ${fault}.`);
    else sound.push([position, output]);
  }
}
