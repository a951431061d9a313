import { decodeText } from './bytes';
import { InputError } from './errors';
import { FORMAT_NAME, FORMAT_VERSION } from './format';
import type { AnyDocument, RecordingDocument } from './format';
import { checkNesting, parsePythonJson, parseSharingData } from './json';
import { LIMITS } from './limits';
import { isCallList, migrateOriginal, SPECIAL_NUMBER } from './original';
import { unpackDocument } from './packing';

/** Other files that people open as .mpl by mistake, by how they begin. */
const STRANGERS: [RegExp, string][] = [
  [/^$/, 'The file is empty.'],
  [
    /^version https:\/\/git-lfs/,
    'The file is a Git LFS pointer, not the file itself. Run "git lfs pull" to fetch it.',
  ],
  [
    /^<(!doctype html|html|head|body|!--)/i,
    'The file is a web page. If it came from a site, download the raw file instead.',
  ],
];

export function refuseStrangers(text: string): void {
  const start = text.trimStart().slice(0, 200);
  const stranger = STRANGERS.find(([pattern]) => pattern.test(start));
  if (stranger) throw new InputError(stranger[1]);
}

/**
 * Reads a recording of any released version from a file's bytes, its text or its parsed JSON.
 *
 * Only the envelope is checked here. A damaged call or array is reported when it is replayed.
 */
export function readRecording(source: unknown): RecordingDocument {
  const text = source instanceof Uint8Array ? decodeText(source) : source;
  const value = typeof text === 'string' ? parse(text.replace(/^\ufeff/, '')) : text;
  checkNesting(value);
  const document = (isCallList(value) ? migrateOriginal(value) : value) as AnyDocument | null;
  if (Array.isArray(value) && value.length === 0)
    throw new InputError('The recording holds no calls.');
  if (document?.format !== FORMAT_NAME) {
    throw new InputError('The file is JSON, but not an mpltracker recording.');
  }
  const version: unknown = document.version;
  if (version !== 1 && version !== 2 && version !== FORMAT_VERSION) {
    throw new InputError(
      typeof version === 'number' && version > FORMAT_VERSION
        ? `The recording has format version ${version}, and this mpltracker reads up to version ${FORMAT_VERSION}. Upgrade mpltracker.`
        : 'The recording is damaged: it has no valid format version.',
    );
  }
  if (!('packed' in document)) return withCheckedLists(document);
  const unpacked = unpackDocument(document);
  checkNesting(unpacked);
  return withCheckedLists(unpacked);
}

function withCheckedLists(document: RecordingDocument): RecordingDocument {
  if (
    !Array.isArray(document.calls) ||
    !(document.arrays === undefined || Array.isArray(document.arrays))
  ) {
    throw new InputError('The recording is damaged: its calls or its arrays are not a list.');
  }
  if (document.calls.length > LIMITS.calls) {
    throw new InputError(`The recording has more than the limit of ${LIMITS.calls} calls.`);
  }
  return document;
}

function parse(text: string): unknown {
  refuseStrangers(text);
  const start = text.trimStart()[0];
  if (start !== '{' && start !== '[') {
    throw new InputError(
      /:=|\bproc\s*\(|\brestart\s*[;:]|\bwith\s*\(\w+\)/.test(text.slice(0, 20_000))
        ? 'The file looks like a Maple program, which also uses the extension .mpl. Open it with the editor.'
        : 'The file is not an mpltracker recording: it is not JSON.',
    );
  }
  try {
    return start === '{'
      ? parseSharingData(text)
      : parsePythonJson(text, (token) => ({ [SPECIAL_NUMBER]: token }));
  } catch (error) {
    const whole = text.trimEnd().endsWith(start === '{' ? '}' : ']');
    const cause = (error as Error).message;
    const position = Number(/position (\d+)/.exec(cause)?.[1] ?? NaN);
    throw new InputError(
      !whole || /end of/i.test(cause) || position >= text.trimEnd().length
        ? 'The recording is cut off: its JSON ends too early.'
        : `The recording is damaged: ${cause}.`,
    );
  }
}
