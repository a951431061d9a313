import { zlibSync } from 'fflate';
import { toBase64 } from '../../../src/recording/bytes';
import { LIMITS } from '../../../src/recording/limits';
import { readRecording } from '../../../src/recording/read';
import { violation } from '../../../src/recording/validate';
import { writeRecording } from '../../../src/recording/write';
import { fixture } from '../../support/fixtures';
import { python } from '../../support/python';

const document = JSON.parse(fixture('version-2.mpl'));
const [packed, text] = python<[any, string]>('recordings.packed_and_as_text', document);

test('what Python packs follows the schema, and unpacks to the same document', () => {
  expect(violation('PackedDocument', packed)).toBeUndefined();
  expect(readRecording(packed)).toEqual({ ...document, version: 3 });
});

test('a saved file has the lines that Python gives it', () => {
  const starts = (file: string) =>
    file
      .trim()
      .split('\n')
      .map((line) => line.slice(0, 24));
  expect(starts(writeRecording(readRecording(packed)))).toEqual(starts(text));
  expect(JSON.parse(writeRecording(document))).toEqual(document);
});

test('damage is named, and unpacking stops at the limit', () => {
  for (const key of ['packed', 'data'])
    for (const value of [packed[key].slice(0, -8), null, 'é'])
      expect(() => readRecording({ ...packed, [key]: value })).toThrow(/is damaged: its/);
  jest.replaceProperty(LIMITS, 'unpackedBytes', (2 ** 20) as never);
  const bomb = toBase64(zlibSync(new Uint8Array(2 ** 21)));
  expect(() => readRecording({ ...packed, packed: bomb })).toThrow(/limit of 1 MiB/);
});
