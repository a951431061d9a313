/** Writes an ECSV header in the forms that both astropy and TOPCAT read correctly. */
import type { Header, Meta } from '../table';

export function makeEcsvHeader({ columns, meta, delimiter = ',', schema }: Header): string {
  const lines = ['%ECSV 1.0', '---', `delimiter: "${delimiter}"`, 'datatype:'];
  for (const { name, unit, datatype, subtype, format, description, meta: own } of columns) {
    const fields = Object.entries({
      name,
      unit,
      datatype,
      subtype,
      format,
      description,
      meta: own?.size ? own : undefined,
    });
    const written = fields.flatMap(([key, value]) =>
      value === undefined ? [] : `${key}: ${key === 'datatype' ? datatype : yaml(value)}`,
    );
    lines.push(`- {${written.join(', ')}}`);
  }
  if (meta.size) lines.push('meta: !!omap', ...pairs(meta).map((pair) => `- {${pair}}`));
  if (schema) lines.push(`schema: ${yaml(schema)}`);
  return lines.map((line) => `# ${line}\n`).join('');
}

function pairs(meta: Meta): string[] {
  return [...meta].flatMap(([key, value]) =>
    value === undefined ? [] : `${yaml(key)}: ${yaml(value)}`,
  );
}

function yaml(value: unknown): string {
  if (typeof value === 'string') {
    const escape = (character: string): string => {
      const code = character.codePointAt(0) as number;
      return code > 0xffff
        ? `\\U${code.toString(16).padStart(8, '0')}`
        : `\\u${code.toString(16).padStart(4, '0')}`;
    };
    return JSON.stringify(value).replace(/[^ -~]/gu, escape);
  }
  if (typeof value === 'number') {
    if (!Number.isFinite(value)) return Number.isNaN(value) ? '.nan' : value > 0 ? '.inf' : '-.inf';
    // YAML 1.1 needs a point before an exponent.
    return String(value).replace(/^(-?\d+)e/, '$1.0e');
  }
  if (value instanceof Date) return yaml(value.toISOString());
  if (Array.isArray(value)) return `[${value.map(yaml).join(', ')}]`;
  if (typeof value !== 'object' || value === null)
    return String((value as boolean | bigint | null | undefined) ?? null);
  return `{${pairs(value instanceof Map ? (value as Meta) : new Map(Object.entries(value))).join(', ')}}`;
}
