/** The form that a recording has in a notebook, as in mpltracker/_document/packing.py. */
import { zlibSync } from 'fflate';
import { toBase64 } from './bytes';
import { InputError, messageOf } from './errors';
import { inflateText } from './filters';
import { FORMAT_VERSION } from './format';
import type { PackedDocument, RecordingDocument } from './format';
import { LIMITS } from './limits';

/** Longer base64 gains nothing from being deflated with the JSON. */
const LONGEST_INSIDE = 128;

export function packDocument({
  calls,
  arrays = [],
  ...envelope
}: RecordingDocument): PackedDocument {
  let data = '';
  const inside = arrays.map((array) => {
    if (array.data.length <= LONGEST_INSIDE) return array;
    data += array.data;
    return { ...array, data: array.data.length };
  });
  const body = new TextEncoder().encode(JSON.stringify({ calls, arrays: inside }));
  return { ...envelope, version: FORMAT_VERSION, packed: toBase64(zlibSync(body)), data };
}

export function unpackDocument({
  packed,
  data = '',
  ...envelope
}: PackedDocument): RecordingDocument {
  try {
    const text = new TextDecoder().decode(inflateText(packed, LIMITS.unpackedBytes));
    const { calls, arrays } = JSON.parse(text) as Required<RecordingDocument>;
    let start = 0;
    for (const array of arrays) {
      const length: unknown = array.data;
      if (typeof length === 'number') array.data = data.slice(start, (start += length));
    }
    if (start !== data.length) throw new InputError('its data does not fit its arrays');
    return { ...envelope, calls, arrays };
  } catch (error) {
    const cause = error instanceof InputError ? messageOf(error) : 'its packed part cannot be read';
    throw new InputError(`The recording is damaged: ${cause}.`);
  }
}
