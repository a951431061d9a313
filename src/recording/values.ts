/** The values that calls and outputs hold. */

/**
 * @asType integer
 * @minimum 0
 */
export type Index = number;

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
  /** Set where the values are read out of another array. `data` is then empty. */
  view?: ArrayView;
}

/**
 * The value at (i, j, ...) is the other array's value at start + i·steps[0] + j·steps[1] + ...,
 * converted to this array's dtype. That array is counted row by row, and is not itself a view.
 */
export interface ArrayView {
  /** The position in the document's `arrays`. */
  of: Index;
  start: Index;
  steps: Index[];
}
