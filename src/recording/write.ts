/** Writes a document as the text of a .mpl file, as mpltracker/_document/text.py does. */
import type { Call, RecordingDocument } from './format';

const compact = (value: unknown): string => JSON.stringify(value);

/** Gives each call a line, and each output and array one, so that two files can be compared. */
export function writeRecording({ calls, arrays = [], ...envelope }: RecordingDocument): string {
  const [callLines, arrayLines] = [calls.map(callText), arrays.map(compact)].map((lines) =>
    lines.join(',\n'),
  );
  return `${compact(envelope).slice(0, -1)},"calls":[\n${callLines}\n],"arrays":[\n${arrayLines}\n]}\n`;
}

function callText(call: Call | null): string {
  // A damaged call is kept as it is.
  if (!Array.isArray(call?.outputs) || !call.outputs.length || !('func' in call))
    return compact(call);
  const { outputs, ...own } = call;
  return `${compact(own).slice(0, -1)},"outputs":[\n  ${outputs.map(compact).join(',\n  ')}]}`;
}
