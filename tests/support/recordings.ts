import type { RecordingDocument } from '../../src/recording/format';
import { python } from './python';

/** Records each piece of Python source, which may use `plt` and `np`. */
export function record(...sources: string[]): RecordingDocument[] {
  return python('recordings.of_sources', sources);
}

export function callsOnly(document: RecordingDocument): RecordingDocument {
  return {
    ...document,
    calls: document.calls
      .map((call) => ({ ...call, outputs: undefined }))
      .map((call) => JSON.parse(JSON.stringify(call))),
  };
}
