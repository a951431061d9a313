import { strFromU8, unzipSync } from 'fflate';
import { replay } from '../../../src/replay/replay';
import { readEcsv } from '../../../src/tables/ecsv';
import { archiveFile, tableFile } from '../../../src/tables/export';
import { shownSeries, tidyTable } from '../../../src/tables/tidy';
import { record } from '../../support/recordings';
import { columnsOf } from '../../support/tables';

test('a zip has a file for each series, a ReadMe and the picture; an export can be cancelled', async () => {
  const [figure] = replay(
    record('plt.plot([1, 2], label="../a b"); plt.plot([3, 4, 5]); plt.ylabel("Flux [Jy]")')[0],
  ).figures;
  const meta = new Map([['comments', ['mine']]]);
  const zip = await archiveFile(
    figure,
    shownSeries(figure).map((series) => [series, tidyTable(figure, { meta, series: [series] })]),
    'ecsv',
    new Blob(['png']),
  );
  const files = unzipSync(new Uint8Array(await zip.arrayBuffer()));
  expect(Object.keys(files)).toEqual(['1_a_b.ecsv', '2_plot.ecsv', 'ReadMe.txt', 'figure.png']);
  expect(columnsOf(readEcsv(files['2_plot.ecsv'])).Flux).toEqual([3n, 4n, 5n]);
  expect(strFromU8(files['ReadMe.txt'])).toMatch(
    /Flux \(int64, Jy\): Flux \[Jy\][^]*comments:\n {2}mine/,
  );
  await expect(
    tableFile(tidyTable(figure), 'csv', { signal: AbortSignal.abort() }),
  ).rejects.toThrow(/abort/i);
});
