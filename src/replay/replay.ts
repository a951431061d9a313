/** Replays any recording. This brings in the interpreter; `load.ts` does so only where needed. */
import { Interpreter } from '../interpreter/interpreter';
import { ArrayStore } from '../recording/arrays';
import { messageOf } from '../recording/errors';
import { callName } from '../recording/format';
import type { Call, RecordingDocument } from '../recording/format';
import { applyEdit } from './edits/apply';
import { isLegendMove } from './edits/legends';
import { isPin } from './edits/pins';
import { fold } from './fold';
import type { BareCalls, Fail, Replay } from './fold';

/** `arrays` may be those of an earlier replay of the same document, which need no decoding again. */
export function replay(
  document: RecordingDocument,
  arrays = new ArrayStore(document.arrays),
): Replay {
  const isRecorded = document.matplotlib !== undefined;
  return fold(document, arrays, (fail) =>
    bareCalls(new Interpreter(arrays, isRecorded, fail), fail),
  );
}

function bareCalls(interpreter: Interpreter, fail: Fail): BareCalls {
  const edits = new Map<number, Call>();
  return {
    run(call, position, followsOutputs) {
      // A call without outputs edits the recorded figures, until such a call makes a new figure.
      const isEdit = followsOutputs && !interpreter.figures.length && !makesFigure(call);
      // The viewer places pins and legends that the reader has moved, in an interpreted figure too.
      const isPlaced = interpreter.namesFigure(call.obj) && (isPin(call) || isLegendMove(call));
      if (isEdit || isPlaced) edits.set(position, call);
      else interpreter.run(call, position);
    },
    outputs: (firstId) => interpreter.outputs(firstId),
    edit(figures) {
      for (const [position, call] of edits) {
        try {
          applyEdit(figures, call, position);
        } catch (error) {
          fail(`Call ${position + 1} (${callName(call)}) cannot be replayed: ${messageOf(error)}.`);
        }
      }
    },
  };
}

function makesFigure({ obj, func }: Call): boolean {
  return obj === null && (func === 'figure' || func === 'subplots');
}
