import type { IOutputModel, IRenderMime } from '@jupyterlab/rendermime';
import { MIME_TYPE } from '../../recording/format';

type Output = IRenderMime.IMimeModel | IOutputModel;
type Bundle = IRenderMime.IMimeModel['data'];

/** Reading an output's `data` would copy it whole each time. */
function bundleOf(output: Output): Bundle {
  const { data = {} } = 'toJSON' in output ? output.toJSON() : output;
  return data as Bundle;
}

/** An output's recording, if it has one. */
export function recordingOf(output: Output): unknown {
  return bundleOf(output)[MIME_TYPE];
}

/** An output's PNG in base64, if it has one. A saved notebook may have split it into lines. */
export function pngOf(output: Output): string | undefined {
  const png = [bundleOf(output)['image/png']].flat().filter((part) => typeof part === 'string');
  return png.join('') || undefined;
}

export function replaceRecording(output: Output, recording: unknown): void {
  output.setData({ data: { ...bundleOf(output), [MIME_TYPE]: recording as Bundle } });
}
