import { ArrayStore } from '../../../src/recording/arrays';
import { fromBase64, toBase64 } from '../../../src/recording/bytes';
import * as filters from '../../../src/recording/filters';
import type { StoredArray } from '../../../src/recording/values';
import { python } from '../../support/python';

const FIRST = { $: 'array', id: 0 } as const;
const bytesOf = (store: ArrayStore) =>
  toBase64(new Uint8Array((store.get(FIRST).values as Uint8Array).buffer));

/** Arrays as Python stores them, each with NumPy's own bytes. */
const samples = python<[StoredArray, string][]>('recordings.large_arrays');

afterEach(() => jest.restoreAllMocks());

test('large arrays unpack to the same bytes in steps as at once', async () => {
  expect(new Set(samples.map(([{ filters }]) => String(filters))).size).toBeGreaterThan(2);
  for (const [stored, expected] of samples)
    expect(bytesOf(new ArrayStore([stored])) === expected).toBe(true);
  const atOnce = jest.spyOn(filters, 'unpack');
  for (const [stored, expected] of samples) {
    const store = new ArrayStore([stored]);
    await store.prepare({ nested: [FIRST] });
    expect(bytesOf(store) === expected).toBe(true);
  }
  expect(atOnce).not.toHaveBeenCalled();
});

test('other tasks run while an array unpacks', async () => {
  let [clock, turns] = [0, 0];
  jest.spyOn(performance, 'now').mockImplementation(() => (clock += 1000));
  const timer = setInterval(() => turns++);
  await new ArrayStore([samples[4][0]]).prepare(FIRST);
  clearInterval(timer);
  expect(turns).toBeGreaterThan(0);
});

test('unpacking in steps hides no damage, and takes wrapped base64', async () => {
  const [stored, expected] = samples[1];
  const prepared = async (changes: Partial<StoredArray>) => {
    const store = new ArrayStore([{ ...stored, ...changes }]);
    await store.prepare(FIRST);
    return bytesOf(store);
  };
  const packed = fromBase64(stored.data);
  await expect(prepared({ data: toBase64(packed.with(9000, packed[9000] ^ 1)) })).rejects.toThrow(
    /checksum/,
  );
  await expect(prepared({ data: stored.data.slice(0, 800_000) })).rejects.toThrow(/damaged/);
  await expect(prepared({ shape: [200_000] })).rejects.toThrow(/damaged/);
  expect((await prepared({ data: stored.data.replace(/.{76}/g, '$&\n') })) === expected).toBe(true);
});
