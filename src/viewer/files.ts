/** The files that can be made of a recording. */
import { extentOf } from '../figure/model';
import type { Figure } from '../figure/model';
import { Navigation } from '../interaction/navigation';
import { paintFigure } from '../plot/paint/figure';
import { fittingScale } from '../plot/resolution';
import type { RecordingDocument } from '../recording/format';
import { writeRecording } from '../recording/write';
import { archiveFile, fileStem, tableFile, workbookFile } from '../tables/export';
import type { Progress } from '../tables/export';
import { nameSeries } from '../tables/naming';
import type { NamedSeries } from '../tables/naming';
import { fileStems, seriesByTable, sheetNames } from '../tables/separate';
import type { Table } from '../tables/table';
import { shownSeries } from '../tables/tidy';
import { COMBINED, tablesOf } from './export-choice';
import type { ExportChoice } from './export-choice';
import type { OutgoingFile } from './host';
import { withResolution } from './png';

export function logFile(recording: RecordingDocument, stem: string): OutgoingFile {
  return {
    name: `${stem}.mpl`,
    content: new Blob([writeRecording(recording)], { type: 'application/json' }),
  };
}

/** Several tables give a file each, or one workbook. */
export async function dataFiles(
  navigation: Navigation,
  fallbackStem: string,
  choice: ExportChoice,
  progress: Progress,
): Promise<OutgoingFile[]> {
  const { figure } = navigation;
  const stem = fileStem(figure, fallbackStem);
  await figure.arrays.prepare(figure.series);
  const { format } = choice;
  if (choice.archive && format !== 'xlsx') {
    const shown = await picture(choice.keep ? navigation : new Navigation(figure));
    const content = await archiveFile(
      figure,
      seriesTables(figure, choice),
      format,
      shown,
      progress,
    );
    return [{ name: `${stem}.zip`, content }];
  }
  const tables = tablesOf(figure, choice);
  const names = [...tables.keys()];
  if (format === 'xlsx') {
    const sheets = sheetNames(names);
    const named = new Map([...tables.values()].map((table, i) => [sheets[i], table]));
    return [{ name: `${stem}.xlsx`, content: await workbookFile(named, progress) }];
  }
  const stems = names.length > 1 ? fileStems(names).map((own) => `${stem}_${own}`) : [stem];
  const files = [];
  for (const [i, table] of [...tables.values()].entries()) {
    const report = (share: number): void => progress.report?.((i + share) / names.length);
    const content = await tableFile(table, format, { ...progress, report });
    files.push({ name: `${stems[i]}.${format}`, content });
  }
  return files;
}

/** A table for each series, with the names and the reader's changes of the chosen layout. */
function seriesTables(figure: Figure, choice: ExportChoice): [NamedSeries, Table][] {
  const groups =
    choice.layout === 'separate'
      ? seriesByTable(figure, choice.series)
      : new Map([[COMBINED, choice.series ?? shownSeries(figure)]]);
  const own = new Map(nameSeries(figure).map((series) => [series.source, series]));
  return [...groups.values()].flat().map((series) => {
    const alone = { ...choice, series: [own.get(series.source) ?? series] };
    return [series, [...tablesOf(figure, alone).values()][0]];
  });
}

/** The view on a canvas of its own, with up to `scale` pixels to each of the figure's. */
export function paintedCanvas(navigation: Navigation, scale: number): HTMLCanvasElement {
  const [left, bottom, right, top] = extentOf(navigation.figure);
  const fitting = fittingScale(scale, right - left, top - bottom);
  const canvas = Object.assign(document.createElement('canvas'), {
    width: (right - left) * fitting,
    height: (top - bottom) * fitting,
  });
  // The viewer shows whatever cannot be drawn.
  paintFigure(canvas.getContext('2d') as CanvasRenderingContext2D, navigation, {
    report: () => undefined,
  });
  return canvas;
}

/** The view as a PNG, which knows its size on paper. */
export async function picture(navigation: Navigation, scale = 2): Promise<Blob> {
  const canvas = paintedCanvas(navigation, scale);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error('the picture is too large');
  const [left, , right] = extentOf(navigation.figure);
  return withResolution(blob, (navigation.figure.properties.dpi * canvas.width) / (right - left));
}
