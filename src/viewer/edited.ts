import type { RecordingDocument } from '../recording/format';
import { packDocument } from '../recording/packing';
import { writeRecording } from '../recording/write';

/** Gives an edited recording the form of its source: a file's bytes, or a notebook's JSON. */
export function inFormOf(source: unknown, edited: RecordingDocument): unknown {
  if (source instanceof Uint8Array) return new TextEncoder().encode(writeRecording(edited));
  return typeof source === 'object' && source && 'packed' in source ? packDocument(edited) : edited;
}
