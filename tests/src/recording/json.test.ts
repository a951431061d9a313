import { parseSharingData } from '../../../src/recording/json';

test('text with long data parses as JSON does', () => {
  const data = 'QUJD'.repeat(800_000);
  const text = JSON.stringify(
    {
      a: [{ data }, { data: `${data}"é` }, { data: null }],
      label: `"data":"${data}"`,
      'x"data': data,
    },
    null,
    1,
  );
  expect(JSON.stringify(parseSharingData(text), null, 1) === text).toBe(true);
  expect(() => parseSharingData(text.slice(0, 2e6))).toThrow(SyntaxError);
});
