/** A table in ECSV's terms. */

/** Null is a missing value. A subtype's cell holds nested lists, or any JSON. */
export type Cell = null | boolean | number | bigint | string | Cell[] | { [key: string]: Cell };

/** Metadata keeps its order. */
export type Meta = Map<string, unknown>;

export interface Column {
  name: string;
  datatype: string;
  /** For a `string` column: `json`, or an array type such as `float64[2,3]` or `int64[null]`. */
  subtype?: string;
  unit?: string;
  format?: string;
  description?: string;
  meta?: Meta;
}

export interface Header {
  columns: Column[];
  meta: Meta;
  delimiter?: ',' | ' ';
  schema?: string;
}

export interface Table extends Header {
  length: number;
  cell(row: number, column: number): Cell;
}
