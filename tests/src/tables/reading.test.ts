import { readableText } from '../../../src/tables/reading';

test('hover tells apart the two hours when clocks go back, and reads a span as a clock', () => {
  const text = (dtype: string, count: bigint, zone?: string) =>
    readableText({ dtype, shape: [1], values: BigInt64Array.of(count) }, 0, zone);
  expect(
    [1729989000n, 1729992600n].map((count) => text('datetime64[s]', count, 'Europe/Berlin')),
  ).toEqual([
    '2024-10-27 02:30:00 +02:00 Europe/Berlin',
    '2024-10-27 02:30:00 +01:00 Europe/Berlin',
  ]);
  expect([60_000_000n, -90_061_500_000n].map((count) => text('timedelta64[us]', count))).toEqual([
    '00:01:00',
    '-1 d 01:01:01.5',
  ]);
});
