/** The files that can be made of a recording. */
import { extentOf } from '../figure/model';
import { Navigation } from '../interaction/navigation';
import { paintFigure } from '../plot/paint/figure';
import { fittingScale } from '../plot/resolution';
import type { RecordingDocument } from '../recording/format';
import { writeRecording } from '../recording/write';
import { archiveFile, fileStem, tableFile } from '../tables/export';
import type { Progress } from '../tables/export';
import { tidyTable } from '../tables/tidy';
import type { ExportChoice } from './data-tab';
import type { OutgoingFile } from './host';
import { withResolution } from './png';

export function logFile(recording: RecordingDocument, stem: string): OutgoingFile {
  return {
    name: `${stem}.mpl`,
    content: new Blob([writeRecording(recording)], { type: 'application/json' }),
  };
}

export async function dataFile(
  navigation: Navigation,
  fallbackStem: string,
  choice: ExportChoice,
  progress: Progress,
): Promise<OutgoingFile> {
  const { figure } = navigation;
  const stem = fileStem(figure, fallbackStem);
  await figure.arrays.prepare(figure.series);
  if (!choice.archive || choice.format === 'xlsx') {
    return {
      name: `${stem}.${choice.format}`,
      content: await tableFile(tidyTable(figure, choice), choice.format, progress),
    };
  }
  const shown = await picture(choice.keep ? navigation : new Navigation(figure));
  return {
    name: `${stem}.zip`,
    content: await archiveFile(figure, choice, choice.format, shown, progress),
  };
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
