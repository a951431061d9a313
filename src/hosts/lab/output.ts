import type { IOutputModel, IRenderMime } from '@jupyterlab/rendermime';
import { MIME_TYPE } from '../../recording/format';

/** An output's recording, if it has one. Reading its `data` would copy it whole each time. */
export function recordingOf(output: IRenderMime.IMimeModel | IOutputModel): unknown {
  const { data } = 'toJSON' in output ? output.toJSON() : output;
  return (data as Record<string, unknown> | undefined)?.[MIME_TYPE];
}
