/** Keeps matplotlib's PNG on show while the viewer reads a large recording. */
import type { IRenderMime } from '@jupyterlab/rendermime';
import type { PackedDocument } from '../../recording/format';
import { element } from '../../viewer/dom';
import { pngOf, recordingOf } from './output';

/** From this many bytes on, mpltracker/_hosts/picture_first.py has sent the PNG ahead. */
const LARGE = 1_000_000;

export function previewOf(output: IRenderMime.IMimeModel): HTMLElement | undefined {
  const { packed = '', data = '' } = (recordingOf(output) ?? {}) as Partial<PackedDocument>;
  const png = pngOf(output);
  if (!png || !(packed?.length + data?.length >= LARGE)) return undefined;
  const { width } = (output.metadata['image/png'] ?? {}) as { width?: unknown };
  return element('img', {
    class: 'mpltracker-preview',
    src: `data:image/png;base64,${png}`,
    alt: '',
    decoding: 'sync',
    ...(typeof width === 'number' && { width: String(width) }),
  });
}
