/** Unpacks the form that a recording has in a notebook. mpltracker/_document/packing.py packs it. */
import { InputError, messageOf } from './errors';
import { inflateText } from './filters';
import type { PackedDocument, RecordingDocument } from './format';
import { LIMITS } from './limits';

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
