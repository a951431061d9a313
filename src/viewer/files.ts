/** The files that can be made of a recording. */
import { extentOf } from '../figure/model';
import { Navigation } from '../figure/navigation';
import { paintFigure } from '../plot/paint/figure';
import type { RecordingDocument } from '../recording/format';
import { writeRecording } from '../recording/write';
import { archiveFile, fileStem, tableFile } from '../tables/export';
import type { Progress } from '../tables/export';
import { tidyTable } from '../tables/tidy';
import type { ExportChoice } from './data-tab';
import type { OutgoingFile } from './host';

const PICTURE_SCALE = 2;
const LONGEST_PICTURE_SIDE = 8192;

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

/** The current view as a PNG. */
export function picture(navigation: Navigation): Promise<Blob> {
  const [left, bottom, right, top] = extentOf(navigation.figure);
  const scale = Math.min(
    PICTURE_SCALE,
    LONGEST_PICTURE_SIDE / Math.max(right - left, top - bottom),
  );
  const canvas = Object.assign(document.createElement('canvas'), {
    width: (right - left) * scale,
    height: (top - bottom) * scale,
  });
  // The viewer has already shown whatever cannot be drawn.
  paintFigure(canvas.getContext('2d') as CanvasRenderingContext2D, navigation, {
    report: () => undefined,
  });
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('the picture is too large')))),
  );
}
