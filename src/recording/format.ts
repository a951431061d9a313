/** The document's types. `npm run generate` turns them into a JSON Schema and into Python types. */
import type { Output } from './outputs';
import type { StoredArray, Tagged, Value } from './values';

export const MIME_TYPE = 'application/vnd.mpltracker+json';
export const FORMAT_NAME = 'mpltracker';
export const FORMAT_VERSION = 3;

/** A `.mpl` file, or a notebook output. */
export type AnyDocument = RecordingDocument | PackedDocument;

interface Envelope {
  format: 'mpltracker';
  version: 1 | 2 | 3;
  /** The program that wrote the document, with its version. */
  writer?: string;
  /** The version of matplotlib that ran the calls. */
  matplotlib?: string;
}

export interface RecordingDocument extends Envelope {
  calls: Call[];
  arrays?: StoredArray[];
}

/** A recording as a few long strings, which keeps a notebook small. It needs version 2 or later. */
export interface PackedDocument extends Envelope {
  /**
   * JSON with `calls` and `arrays`, as a zlib stream in base64. Where an array's `data` is a
   * number, it is that many of the next characters of this document's `data`.
   */
  packed: string;
  data?: string;
}

export interface Call {
  /** The object whose method was called; null for pyplot and for constructors. */
  obj: string | Tagged | null;
  /** A name, dotted for a function outside pyplot; a class to construct; or null in the entry that closes a figure. */
  func: string | { __module__: string; __class__: string } | null;
  args: Value[];
  kwargs: { [name: string]: Value };
  /** The keywords as they were given, where that is not sorted: a notebook sorts keys. */
  order?: string[];
  /** The path from the call to each float that is a whole number. JavaScript writes 1.0 as 1. */
  floats?: (string | number)[][];
  /** One id such as `<id:3>` per element of a returned list or tuple. */
  returns: string[];
  /** Every rcParam that differs from matplotlib's defaults, from this call on. */
  rc?: { [name: string]: Value };
  /** What matplotlib made of the call. Where this is absent, the call is interpreted. */
  outputs?: Output[];
}

export function callName({ func }: Call): string {
  return (typeof func === 'string' ? func : (func?.__class__ ?? '')).slice(0, 80);
}
