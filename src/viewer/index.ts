/** All that a host loads when it first needs to show or export something. */
export { Navigation } from '../interaction/navigation';
export { readRecording } from '../recording/read';
export { fileStem } from '../tables/export';
export { uniqueNamer } from '../tables/naming';
export { seriesByTable } from '../tables/separate';
export { dataFiles, logFile } from './files';
export { Session } from './session';
export { TableViewer } from './table-viewer';
export { Viewer } from './viewer';
