import { ArrayStore } from '../../../src/recording/arrays';
import type { ArrayView } from '../../../src/recording/values';

/** Reads a view of the bytes 1 to 6. */
function read(view: ArrayView, shape: number[], dtype = 'float64'): unknown[] {
  const arrays = new ArrayStore([
    { dtype: 'uint8', shape: [2, 3], data: 'AQIDBAUG' },
    { dtype, shape, data: '', view },
  ]);
  return [...arrays.get({ $: 'array', id: 1 }).values];
}

test('a view gives a column, a transposed grid or a repeated row, in its own type', () => {
  expect(read({ of: 0, start: 1, steps: [3] }, [2], 'int64')).toEqual([2n, 5n]);
  expect(read({ of: 0, start: 0, steps: [1, 3] }, [3, 2])).toEqual([1, 4, 2, 5, 3, 6]);
  expect(read({ of: 0, start: 2, steps: [2, 0, 1] }, [2, 2, 2])).toEqual([3, 4, 3, 4, 5, 6, 5, 6]);
});

test.each<[ArrayView, number[], RegExp]>([
  [{ of: 0, start: 1, steps: [1] }, [6], /reaches beyond/],
  [{ of: 0, start: 0, steps: [] }, [2], /reaches beyond/],
  [{ of: 0, start: 5, steps: [-1] }, [2], /cannot be -1/],
  [{ of: 1, start: 0, steps: [1] }, [2], /view of a view/],
  [{ of: 2, start: 0, steps: [1] }, [2], /missing/],
  [{ of: 0, start: 0, steps: [0] }, [2 ** 40], /limit/],
])('the view %j is refused', (view, shape, message) => {
  expect(() => read(view, shape)).toThrow(message);
});
