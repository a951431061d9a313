import { roundedText, withErrorsText } from '../../../src/viewer/digits';

test.each([
  [0.1 + 0.2, 1e-3, '0.3'],
  [Math.PI, 1e-3, '3.142'],
  [Math.PI, 1e-9, '3.141592654'],
  [7.999_941_2, 1e-3, '8.000'],
  [1234.56, 10, '1234.56'],
  [59_000.123_456_7, 50, '59000'],
  [9.212_345_6e-18, 1e-3, '9.21e-18'],
  [-1.234_567_89e12, 1e8, '-1.2346e+12'],
  [4000, 0.5, '4000'],
  [0, 1, '0'],
])('%s at a resolution of %s reads %s', (value, resolution, text) => {
  expect(roundedText(value, resolution)).toBe(text);
});

test.each([
  [3.214_56, [0.1234], '3.21 ± 0.12'],
  [2, [0.5], '2.0 ± 0.5'],
  [12_345.678, [234.6], '12346 ± 235'],
  [0.001, [0.25], '0.00 ± 0.25'],
  [5.4321, [0.0123, 0.456], '5.432 +0.456 −0.012'],
])('%s with errors of %s reads %s', (value, errors, text) => {
  expect(withErrorsText(value, errors)).toBe(text);
});
