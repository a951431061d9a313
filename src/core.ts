/** What the npm package offers without a DOM: reading recordings, and their tables. */
export { InputError } from './recording/errors';
export type { RecordingDocument } from './recording/format';
export { readRecording } from './recording/read';
export { replay } from './replay/replay';
export * from './tables/ecsv';
export type { Table } from './tables/table';
export { tidyTable } from './tables/tidy';
