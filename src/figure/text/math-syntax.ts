/** Parses the everyday part of matplotlib's mathtext. */
import { InputError } from '../../recording/errors';
import { LIMITS } from '../../recording/limits';
import generated from '../generated/symbols.json';

export type MathNode =
  | { kind: 'symbol'; character: string }
  | { kind: 'space'; width: number }
  | { kind: 'group'; nodes: MathNode[]; style?: 'upright' | 'italic' | 'bold'; word?: boolean }
  | { kind: 'scripts'; base: MathNode; sub?: MathNode; sup?: MathNode }
  | { kind: 'fraction'; above: MathNode; below: MathNode; display: boolean }
  | { kind: 'root' | 'overline'; body: MathNode }
  | { kind: 'accent'; mark: string; body: MathNode };

const table = <T>(entries: Record<string, T>): Map<string, T> => new Map(Object.entries(entries));

const SYMBOLS = table<string>({
  ...generated,
  cdot: '⋅',
  AA: 'Å',
  degree: '°',
  '%': '%',
  $: '$',
  '&': '&',
});
const SPACES = table({
  ',': 0.16667,
  '/': 0.16667,
  '>': 0.22222,
  ':': 0.22222,
  ';': 0.27778,
  ' ': 0.33333,
  '!': -0.16667,
  enspace: 0.5,
  quad: 1,
  qquad: 2,
});
const ACCENTS = table({
  hat: '^',
  widehat: '^',
  bar: '¯',
  dot: '·',
  ddot: '¨',
  tilde: '~',
  widetilde: '~',
  vec: '→',
});
const STYLES = table<'upright' | 'italic' | 'bold'>({
  mathdefault: 'upright',
  mathregular: 'upright',
  mathrm: 'upright',
  mathsf: 'upright',
  operatorname: 'upright',
  rm: 'upright',
  text: 'upright',
  mathit: 'italic',
  it: 'italic',
  mathbf: 'bold',
  bf: 'bold',
});
const WORDS =
  /^(arc)?(sin|cos|tan|cot|sec|csc)h?$|^(log|ln|lg|exp|min|max|lim|det|deg|dim|arg|sup|inf)$/;

/** Splits text at its dollar signs: the odd parts are math. Without a pair, all is plain. */
export function splitMath(text: string): string[] {
  const parts = text.split(/(?<!\\)\$/);
  return (parts.length % 2 ? parts : [text]).map((part, i) =>
    i % 2 ? part : part.replaceAll('\\$', '$'),
  );
}

export function parseMath(source: string): MathNode {
  return new MathParser(source.match(/\\[A-Za-z]+|\\.|[^]/gu) ?? []).whole();
}

class MathParser {
  private at = 0;

  constructor(private readonly tokens: string[]) {}

  whole(): MathNode {
    const nodes = this.group(0);
    if (this.at < this.tokens.length) throw new InputError('its math has a stray closing brace');
    return { kind: 'group', nodes };
  }

  private group(depth: number, keepSpaces = false): MathNode[] {
    const nodes: MathNode[] = [];
    while (this.at < this.tokens.length && this.tokens[this.at] !== '}') {
      const token = this.tokens[this.at];
      if (token === ' ') {
        this.at++;
        if (keepSpaces) nodes.push({ kind: 'symbol', character: ' ' });
      } else if (token === '^' || token === '_' || token === "'") {
        this.at++;
        const last = nodes.pop() ?? { kind: 'group', nodes: [] };
        const scripts = last.kind === 'scripts' ? last : { kind: 'scripts' as const, base: last };
        const script: MathNode =
          token === "'" ? { kind: 'symbol', character: '′' } : this.atom(depth + 1);
        const side = token === '_' ? 'sub' : 'sup';
        const earlier = scripts[side];
        nodes.push({
          ...scripts,
          [side]: earlier ? { kind: 'group', nodes: [earlier, script] } : script,
        });
      } else {
        nodes.push(this.atom(depth + 1));
      }
    }
    return nodes;
  }

  private atom(depth: number, keepSpaces = false): MathNode {
    if (depth > LIMITS.nesting) throw new InputError('its math is nested too deeply');
    while (this.tokens[this.at] === ' ') this.at++;
    const token = this.tokens[this.at++] as string | undefined;
    if (token === undefined) throw new InputError('its math ends too early');
    if (token === '{') {
      const nodes = this.group(depth, keepSpaces);
      if (this.tokens[this.at++] !== '}') throw new InputError('its math lacks a closing brace');
      return { kind: 'group', nodes };
    }
    if (token === '~') return { kind: 'space', width: 0.33333 };
    return token.startsWith('\\')
      ? this.command(token.slice(1), depth + 1)
      : { kind: 'symbol', character: token };
  }

  private command(name: string, depth: number): MathNode {
    const [width, mark, style, character] = [
      SPACES.get(name),
      ACCENTS.get(name),
      STYLES.get(name),
      SYMBOLS.get(name),
    ];
    if (width !== undefined) return { kind: 'space', width };
    if (mark) return { kind: 'accent', mark, body: this.atom(depth) };
    if (style)
      return {
        kind: 'group',
        style,
        nodes: name.length === 2 ? this.group(depth) : [this.atom(depth, name === 'text')],
      };
    if (WORDS.test(name)) {
      const nodes = [...name].map((letter): MathNode => ({ kind: 'symbol', character: letter }));
      return { kind: 'group', nodes, style: 'upright', word: true };
    }
    if (/^d?frac$/.test(name))
      return {
        kind: 'fraction',
        above: this.atom(depth),
        below: this.atom(depth),
        display: name !== 'frac',
      };
    if (name === 'sqrt' || name === 'overline')
      return { kind: name === 'sqrt' ? 'root' : name, body: this.atom(depth) };
    if (name === 'left' || name === 'right') {
      const delimiter = this.atom(depth);
      return delimiter.kind === 'symbol' && delimiter.character === '.'
        ? { kind: 'space', width: 0 }
        : delimiter;
    }
    if (character) return { kind: 'symbol', character };
    throw new InputError(`its math uses \\${name}, which the browser cannot typeset`);
  }
}

/** Text with its math written out in plain characters, for names, tooltips and screen readers. */
export function plainText(text: string): string {
  const write = (node: MathNode): string => {
    switch (node.kind) {
      case 'symbol':
        return node.character;
      case 'space':
        return node.width > 0 ? ' ' : '';
      case 'group':
        return node.nodes.map(write).join('') + (node.word ? ' ' : '');
      case 'scripts':
        return (
          write(node.base).trimEnd() +
          (node.sub ? `_${write(node.sub)}` : '') +
          (node.sup ? `^${write(node.sup).replace(/^.+[-+−/].*/, '($&)')}` : '')
        );
      case 'fraction':
        return `(${write(node.above)})/(${write(node.below)})`;
      case 'root':
        return `√(${write(node.body)})`;
      default:
        return write(node.body);
    }
  };
  try {
    return splitMath(text)
      .map((part, i) => (i % 2 ? write(parseMath(part)) : part))
      .join('');
  } catch {
    return text;
  }
}
