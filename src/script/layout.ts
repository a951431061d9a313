/** Wraps expressions to the width of a page, as mpltracker/_export/script/layout.py does. */
import style from '../../mpltracker/_document/shared/script-style.json';

/** Items between brackets, which may go on lines of their own. */
export interface Group {
  start: string;
  items: Code[];
  end: string;
}

export type Code = string | Group;

const INDENT = '    ';

export function called(head: string, ...items: Code[]): Group {
  return { start: `${head}(`, items, end: ')' };
}

export function between(before: string, code: Code, after = ''): Code {
  if (typeof code === 'string') return before + code + after;
  return { start: before + code.start, items: code.items, end: code.end + after };
}

export function flat(code: Code): string {
  return typeof code === 'string' ? code : code.start + code.items.map(flat).join(', ') + code.end;
}

/** Python counts code points. */
function fits(line: string): boolean {
  return line.length <= 2 * style.width && [...line].length <= style.width;
}

export function wrapped(code: Code, indent = ''): string[] {
  const line = indent + flat(code);
  if (typeof code === 'string' || !code.items.length || fits(line)) return [line];
  const lines = [indent + code.start];
  let hasRoom = false;
  for (const item of code.items) {
    const own = wrapped(between('', item, ','), indent + INDENT);
    const longer = `${lines.at(-1)} ${own[0].replace(/^ +/, '')}`;
    if (hasRoom && own.length === 1 && fits(longer)) lines[lines.length - 1] = longer;
    else for (const each of own) lines.push(each);
    hasRoom = own.length === 1;
  }
  return [...lines, indent + code.end.replace(/^,/, '')];
}
