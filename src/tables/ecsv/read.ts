import { isScalar, parseDocument, visit } from 'yaml';
import type { Document } from 'yaml';
import { decodeText } from '../../recording/bytes';
import { InputError, messageOf } from '../../recording/errors';
import { refuseStrangers } from '../../recording/read';
import type { Cell, Column, Header, Meta, Table } from '../table';
import { cellParser, DATATYPES } from './values';

/** Names that other writers use. astropy takes those that NumPy knows. */
const OTHER_DATATYPES = new Map(
  Object.entries({
    float: 'float64',
    double: 'float64',
    single: 'float32',
    int: 'int64',
    long: 'int64',
    short: 'int16',
    boolean: 'bool',
    char: 'string',
  }),
);

export interface ReadTable extends Table {
  /** What the reader should know, such as lines that were skipped. */
  warnings: string[];
}

function faultAt(line: number, problem: string): InputError {
  return new InputError(`Line ${line}: ${problem}.`);
}

function textOf(source: string | Uint8Array): string {
  const text = typeof source === 'string' ? source : decodeText(source);
  return text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
}

/** Reads the header alone; the rows may be absent. */
export function readEcsvHeader(source: string | Uint8Array): Header {
  return parseHeader(textOf(source)).header;
}

function parseHeader(text: string): { header: Header; end: number; lines: number } {
  refuseStrangers(text);
  const lines: string[] = [];
  let end = 0;
  while (end < text.length) {
    const next = text.indexOf('\n', end) + 1 || text.length;
    const line = text.slice(end, next).trimEnd();
    if (line && !line.startsWith('#')) break;
    lines.push(line.startsWith('##') ? '' : line.replace(/^# ?/, ''));
    end = next;
  }
  const first = lines.findIndex(Boolean);
  const version = /^\s*%ECSV (\S+)$/.exec(lines[first] ?? '')?.[1];
  if (!version) throw faultAt(Math.max(first, 0) + 1, 'an ECSV file starts with "# %ECSV 1.0"');
  if (!/^(0\.9|1\.\d+)(\.\d+)?$/.test(version))
    throw faultAt(first + 1, `ECSV version ${version} is newer than 1.0, which this reads`);
  lines[first] = '';
  // Python's and Java's parsers let the sign of a block of text stand below its key.
  const yaml = lines.join('\n').replace(/^(.*:)\n *([|>][+-]?)$/gm, '\n$1 $2');
  const lineAt = (offset: number): number => yaml.slice(0, offset).split('\n').length;
  // YAML 1.2, because 1.1 would read astropy's bare "name: y" as true.
  const document = parseDocument(yaml, {
    customTags: ['omap'],
    intAsBigInt: true,
    uniqueKeys: false,
    prettyErrors: false,
  });
  const [error] = document.errors;
  if (error) throw faultAt(lineAt(error.pos[0]), `the header is not valid YAML: ${error.message}`);
  keepSpellings(document);
  const lineOf = (...path: (string | number)[]): number =>
    lineAt((document.getIn(path, true) as { range?: number[] } | undefined)?.range?.[0] ?? 0);
  let fields: unknown;
  try {
    fields = simplified(document.toJS({ mapAsMap: true }), 0);
  } catch (cause) {
    throw faultAt(first + 1, `the header cannot be read: ${messageOf(cause)}`);
  }
  const datatype: unknown = fields instanceof Map && fields.get('datatype');
  if (!(fields instanceof Map) || !Array.isArray(datatype) || !datatype.length)
    throw faultAt(lines.length, 'the header has no list of columns under "datatype"');
  const delimiter: unknown = fields.get('delimiter') ?? ' ';
  if (delimiter !== ' ' && delimiter !== ',')
    throw faultAt(lineOf('delimiter'), 'the delimiter must be a space or a comma');
  const columns = datatype.map((entry, index) => readColumn(entry, lineOf('datatype', index)));
  const header: Header = { columns, delimiter, meta: readMeta(fields.get('meta')) };
  if (typeof fields.get('schema') === 'string') header.schema = fields.get('schema') as string;
  return { header, end, lines: lines.length };
}

/** A column named 08 or 1e3 is text in the YAML 1.1 that astropy writes, and a number in 1.2. */
function keepSpellings(document: Document): void {
  visit(document, {
    Pair(_, { key, value }, path) {
      const isOfColumn = path.length === 5 && path[3] === document.get('datatype');
      const isText = isScalar(key) && /^(name|unit|format|description)$/.test(String(key.value));
      if (isOfColumn && isText && isScalar(value) && value.value !== null)
        value.value = value.source ?? value.value;
    },
  });
}

function simplified(value: unknown, depth: number): unknown {
  if (depth > 64) throw new InputError('it is nested too deeply');
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (Array.isArray(value)) return value.map((item) => simplified(item, depth + 1));
  if (!(value instanceof Map)) return value;
  return new Map([...value].map(([key, item]) => [String(key), simplified(item, depth + 1)]));
}

function readMeta(value: unknown): Meta {
  if (value instanceof Map) return value as Meta;
  if (Array.isArray(value) && value.every((item) => item instanceof Map))
    return new Map(value.flatMap((item: Meta) => [...item]));
  return new Map(value === undefined || value === null ? [] : [['meta', value]]);
}

function readColumn(entry: unknown, line: number): Column {
  const fields = entry instanceof Map ? (entry as Meta) : new Map<string, unknown>();
  const text = (key: string): string | undefined =>
    (fields.get(key) as string | number | undefined)?.toString();
  const [name, given] = [text('name'), text('datatype')];
  if (name === undefined || given === undefined)
    throw faultAt(line, 'a column needs a name and a datatype');
  // astropy writes dates, and version 0.9 wrote objects, under names that ECSV 1.0 lacks.
  const datatype = /^(datetime64|timedelta64|object|str|unicode)/.test(given)
    ? 'string'
    : (OTHER_DATATYPES.get(given) ?? given);
  if (!DATATYPES.test(datatype))
    throw faultAt(line, `column "${name}" has the unknown datatype "${given}"`);
  const column: Column = { name, datatype };
  for (const key of ['subtype', 'unit', 'format', 'description'] as const) {
    if (text(key) !== undefined) column[key] = text(key);
  }
  if (fields.has('meta')) column.meta = readMeta(fields.get('meta'));
  return column;
}

export function readEcsv(source: string | Uint8Array): ReadTable {
  const text = textOf(source);
  const { header, end, lines } = parseHeader(text);
  const { columns } = header;
  const parsers = columns.map(cellParser);
  // The Gaia archive writes null for a missing number.
  const absent = columns.map(({ datatype, subtype }) =>
    datatype !== 'string' || /\[/.test(subtype ?? '') ? 'null' : '',
  );
  const cells = columns.map((): Cell[] => []);
  const skipped: number[] = [];
  let named = false;
  for (const { fields, line } of records(
    text,
    end,
    lines + 1,
    header.delimiter ?? ' ',
    columns.length,
    skipped,
  )) {
    if (fields.length !== columns.length)
      throw faultAt(line, `expected ${columns.length} values, but found ${fields.length}`);
    for (let i = 0; i < fields.length; i++) {
      const { name } = columns[i];
      if (!named && fields[i] !== name)
        throw faultAt(line, `column ${i + 1} is "${fields[i]}" here, but "${name}" in the header`);
      try {
        if (named)
          cells[i].push(fields[i] === '' || fields[i] === absent[i] ? null : parsers[i](fields[i]));
      } catch (error) {
        throw faultAt(
          line,
          `column "${name}" cannot hold "${fields[i].slice(0, 40)}": ${messageOf(error)}`,
        );
      }
    }
    named = true;
  }
  if (!named) throw faultAt(lines + 1, 'the file ends before the line of column names');
  const warnings = skipped.length
    ? [
        `Lines that start with # were skipped as comments: ${skipped.slice(0, 10).join(', ')}${skipped.length > 10 ? '…' : '.'}`,
      ]
    : [];
  if (!text.endsWith('\n'))
    warnings.push('The last line has no line break, so the file may be cut off.');
  return {
    ...header,
    warnings,
    length: cells[0].length,
    cell: (row, column) => cells[column][row],
  };
}

/**
 * For each delimiter, a pattern that matches one quoted or bare value, and the text that ends it.
 */
const FIELDS = {
  commas: /[ \t]*(?:"([^"]*(?:""[^"]*)*)"[ \t]*|((?![" \t])[^,\n]*|))(,|\n|$)/y,
  // astropy leaves a tab or a no-break space in a value without quoting it.
  spaces: /[ \t]*(?:"([^"]*(?:""[^"]*)*)"|([^ \t\n"][^ \n]*))([ \t]*\n|[ \t]*$|[ \t])/y,
  blanks: /[ \t]*(?:"([^"]*(?:""[^"]*)*)"|([^ \t\n"][^ \t\n]*))([ \t]*\n|[ \t]*$|[ \t])/y,
};

function* records(
  text: string,
  start: number,
  firstLine: number,
  delimiter: string,
  count: number,
  comments: number[],
): Generator<{ fields: string[]; line: number }> {
  for (let at = start, line = firstLine; at < text.length; line++) {
    const lineEnd = text.indexOf('\n', at) + 1 || text.length;
    const content = text.slice(at, lineEnd).replace(/^[ \t\n]+/, '');
    if (content.startsWith('#')) comments.push(line);
    if (!content || content.startsWith('#')) {
      at = lineEnd;
      continue;
    }
    let record = fieldsAt(text, at, delimiter === ',' ? FIELDS.commas : FIELDS.spaces);
    // People line columns up with tabs.
    if (delimiter === ' ' && record?.fields.length !== count)
      record = fieldsAt(text, at, FIELDS.blanks);
    if (!record) throw faultAt(line, 'a quoted value is not closed where it should be');
    yield { fields: record.fields, line };
    line += record.breaks;
    at = record.end;
  }
}

function fieldsAt(
  text: string,
  start: number,
  field: RegExp,
): { fields: string[]; end: number; breaks: number } | undefined {
  const record = { fields: [] as string[], end: start, breaks: 0 };
  for (let more = true; more;) {
    field.lastIndex = record.end;
    const match = field.exec(text);
    if (!match) return undefined;
    const [whole, inQuotes, bare, ending] = match as unknown as [
      string,
      string | undefined,
      string,
      string,
    ];
    record.fields.push(inQuotes?.replaceAll('""', '"') ?? bare.replace(/(?<![ \t])[ \t]+$/, ''));
    if (inQuotes?.includes('\n')) record.breaks += inQuotes.split('\n').length - 1;
    record.end += whole.length;
    more = !ending.endsWith('\n') && (record.end < text.length || ending === ',');
  }
  return record;
}
