/** The document's types. `npm run generate` turns them into mpltracker/_document/shared/recording.schema.json. */
import type { Output } from './outputs';

export const MIME_TYPE = 'application/vnd.mpltracker+json';
export const FORMAT_NAME = 'mpltracker';
export const FORMAT_VERSION = 2;

/**
 * @asType integer
 * @minimum 0
 */
export type Index = number;

/** A `.mpl` file, or a notebook output. */
export type AnyDocument = RecordingDocument | PackedDocument;

interface Envelope {
  format: 'mpltracker';
  version: 1 | 2;
  /** The program that wrote the document, with its version. */
  writer?: string;
  /** The version of matplotlib that ran the calls. */
  matplotlib?: string;
}

export interface RecordingDocument extends Envelope {
  calls: Call[];
  arrays?: StoredArray[];
}

/** The same as a few long strings, from version 2 on. */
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
  /** The way from the call to each whole number that is a float: JavaScript writes 1.0 as 1. */
  floats?: (string | number)[][];
  /** One id such as `<id:3>` per element of a returned list or tuple. */
  returns: string[];
  /** Every rcParam that differs from matplotlib's defaults, from this call on. */
  rc?: { [name: string]: Value };
  /** What matplotlib made of the call. Where this is absent, the call is interpreted. */
  outputs?: Output[];
}

export type Value = null | boolean | number | string | Value[] | Tagged;

/** What JSON lacks. Every object among a call's arguments is tagged. */
export type Tagged =
  | ArrayRef
  | { $: 'float'; value: 'NaN' | 'Infinity' | '-Infinity' }
  | { $: 'int'; value: string }
  | { $: 'tuple'; items: Value[] }
  | { $: 'dict'; entries: [Value, Value][] }
  | { $: 'list' | 'scalar'; values: ArrayRef }
  | { $: 'datetime' | 'date'; value: string; zone?: string }
  | { $: 'timedelta'; microseconds: Value }
  | {
      $: 'column';
      values: Value;
      name?: string;
      unit?: string;
      index?: Value;
      converted?: boolean;
      ordinals?: Value;
    }
  | { $: 'object'; type: string; fields: { [name: string]: Value } }
  | { $: 'ref'; id: string; path?: (string | number | { key: Value })[] }
  | { $: 'opaque'; type: string };

export type Reference = Extract<Tagged, { $: 'ref' }>;

export interface ArrayRef {
  $: 'array';
  /** The position in the document's `arrays`. */
  id: Index;
}

export interface StoredArray {
  /**
   * A NumPy name. The bytes of a `string` array are a JSON list in UTF-8.
   * @pattern ^(bool|u?int(8|16|32|64)|float(32|64)|string|(datetime|timedelta)64\[(Y|M|W|D|h|m|s|ms|us|ns)\])$
   */
  dtype: string;
  shape: Index[];
  /** Little-endian, row-major bytes in base64. */
  data: string;
  /** What was done to the bytes, in order. */
  filters?: ('delta' | 'shuffle' | 'deflate')[];
  /** The position in `arrays` of a `bool` array that is true where values are missing. */
  mask?: Index;
}

export function callName({ func }: Call): string {
  return (typeof func === 'string' ? func : (func?.__class__ ?? '')).slice(0, 80);
}
