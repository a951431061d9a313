import type { ArrayStore } from '../recording/arrays';
import type { RecordingDocument } from '../recording/format';
import { fold, hasOutputs } from './fold';
import type { Replay } from './fold';

/** Replays a recording, and loads the interpreter only if a call lacks its outputs. */
export async function loadAndReplay(
  document: RecordingDocument,
  arrays: ArrayStore,
): Promise<Replay> {
  const bare = document.calls.filter((call) => !hasOutputs(call));
  if (!bare.length) return fold(document, arrays);
  // The interpreter reads the arguments of those calls.
  const [{ replay }] = await Promise.all([import('./replay'), arrays.prepare(bare)]);
  return replay(document, arrays);
}
