import { fillCentres } from '../../../src/raster/draft';
import { emptyBitmap } from '../../../src/raster/picture';

test('two faces that share an edge leave no gap, and each has the pixels on its side', () => {
  const bitmap = emptyBitmap(4, 3);
  fillCentres(bitmap, Float64Array.of(-9, 0.2, 3.2, -9), Float64Array.of(0, 0, 3, 3), 4, 1);
  fillCentres(bitmap, Float64Array.of(0.2, 30, 9.2), Float64Array.of(0, -1, 9), 3, 2);
  expect([...bitmap.words]).toEqual([1, 2, 2, 2, 1, 1, 2, 2, 1, 1, 1, 2]);
});
