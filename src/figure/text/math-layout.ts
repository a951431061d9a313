/** Sets parsed math by TeX's rules, with the measures of DejaVu Sans. All constants are in ems. */
import { glyphBox, inRow, ruleBox, space, stack } from './boxes';
import type { TextBox } from './boxes';
import { bundledTypeface } from './font';
import type { Typeface } from './font';
import type { MathNode } from './math-syntax';

const X_HEIGHT = 0.547;
const AXIS = 0.25;
const RULE = 0.0625;
const QUAD = 0.974;
const SHRINK = 0.7;
const OPERATORS = '+−*×⋅±∓÷∘∗⊕⊗⊙⋆';
const RELATIONS = '=<>:≤≥≈≠≡∼≃∝∈≪≫≲≳→←↔⇒⊥';
const PUNCTUATION = ',;.!';

interface Style {
  typeface: Typeface;
  size: number;
  letters: 'upright' | 'italic';
}

export function mathBox(node: MathNode, typeface: Typeface, size: number): TextBox {
  return set(node, { typeface, size, letters: 'italic' });
}

function characterOf(node: MathNode | undefined): string {
  return node?.kind === 'symbol' ? node.character.replace('-', '−') : '';
}

function isSlanted(node: MathNode, style: Style): boolean {
  return style.letters === 'italic' && /^[A-Za-zα-ωϑϕϖϵ]$/.test(characterOf(node));
}

function set(node: MathNode, style: Style): TextBox {
  const { size } = style;
  switch (node.kind) {
    case 'symbol':
      return glyphBox(style.typeface.glyph(characterOf(node)), size, isSlanted(node, style));
    case 'space':
      return space(node.width * QUAD * size);
    case 'group': {
      const inner: Style = {
        size,
        typeface: node.style === 'bold' ? bundledTypeface(true) : style.typeface,
        letters: node.style ? (node.style === 'italic' ? 'italic' : 'upright') : style.letters,
      };
      return inRow(
        node.nodes.flatMap((each, i) => spaced(each, node.nodes[i - 1], node.nodes[i + 1], inner)),
      );
    }
    case 'scripts':
      return scripts(node, style);
    case 'fraction':
      return fraction(node, style);
    case 'root':
    case 'overline': {
      const body = set(node.body, style);
      const top = body.height + 3 * RULE * size;
      const tall = Math.max(size, (top + body.depth) / 0.82);
      const sign = node.kind === 'root' ? glyphBox(style.typeface.glyph('√'), tall) : space(0);
      const pad = node.kind === 'root' ? 2 * RULE * size : 0;
      return stack([
        [sign, 0, node.kind === 'root' ? top + RULE * size - sign.height : 0],
        [body, sign.width + pad, 0],
        [ruleBox(body.width + 2 * pad, RULE * size), sign.width, top],
      ]);
    }
    case 'accent': {
      const body = set(node.body, style);
      const mark = glyphBox(
        style.typeface.glyph(node.mark),
        size * (/[¯·¨]/.test(node.mark) ? 1 : 0.6),
      );
      const x = (body.width - mark.width) / 2 + body.width / 8;
      return {
        ...stack([
          [body, 0, 0],
          [mark, x, body.height + 2 * RULE * size + mark.depth],
        ]),
        width: body.width,
      };
    }
  }
}

function spaced(
  node: MathNode,
  before: MathNode | undefined,
  after: MathNode | undefined,
  style: Style,
): TextBox[] {
  const box = set(node, style);
  const gap = space(0.2 * QUAD * style.size);
  const [character, previous, next] = [node, before, after].map(characterOf);
  const head = node.kind === 'scripts' ? node.base : node;
  if (head.kind === 'group' && head.word) {
    return /^[()[\]|]$/.test(next) || !after ? [box] : [box, space(0.16667 * QUAD * style.size)];
  }
  if (!character) return [box];
  const unary = !before || (previous !== '' && `([⟨${RELATIONS}`.includes(previous));
  if (RELATIONS.includes(character) || (OPERATORS.includes(character) && !unary))
    return [gap, box, gap];
  const decimal = character === '.' && /\d/.test(previous) && /\d/.test(next);
  return PUNCTUATION.includes(character) && !decimal && (before || after) ? [box, gap] : [box];
}

function scripts(node: Extract<MathNode, { kind: 'scripts' }>, style: Style): TextBox {
  const { size } = style;
  const base = set(node.base, style);
  const small = { ...style, size: size * SHRINK };
  const [sub, sup] = [node.sub, node.sup].map((script) => script && set(script, small));
  const simple = node.base.kind === 'symbol';
  const slanted = isSlanted(node.base, style);
  const kern = 0.025 * X_HEIGHT * size * SHRINK;
  const lean = slanted ? kern + 0.2 * SHRINK * (base.height - (2 / 3) * X_HEIGHT * size) : 0;
  let up = Math.max(
    simple ? 0 : base.height - 0.386 * small.size,
    0.413 * size,
    (sup?.depth ?? 0) + (X_HEIGHT * size) / 4,
  );
  let down = Math.max(simple ? 0 : base.depth + 0.05 * small.size, (sup ? 0.309 : 0.15) * size);
  if (sub && !sup) down = Math.max(down, sub.height - 0.8 * X_HEIGHT * size);
  if (sub && sup) {
    const overlap = 4 * RULE * size - (up - sup.depth - (sub.height - down));
    const lift = overlap > 0 ? Math.max(0.8 * X_HEIGHT * size - up + sup.depth, 0) : 0;
    [up, down] = [up + lift, down + Math.max(overlap, 0) - lift];
  }
  const parts: [TextBox, number, number][] = [[base, 0, 0]];
  if (sup) parts.push([sup, base.width + kern + lean, up]);
  if (sub) parts.push([sub, base.width + (slanted ? 0 : kern), -down]);
  return inRow([stack(parts), space(0.05 * X_HEIGHT * size)]);
}

function fraction(node: Extract<MathNode, { kind: 'fraction' }>, style: Style): TextBox {
  const inner = { ...style, size: style.size * (node.display ? 1 : SHRINK) };
  const [above, below] = [set(node.above, inner), set(node.below, inner)];
  const [rule, axis, width] = [
    RULE * style.size,
    AXIS * style.size,
    Math.max(above.width, below.width),
  ];
  const clearance = (node.display ? 3.5 : 1.5) * rule;
  const up = Math.max((node.display ? 0.747 : 0.424) * inner.size, axis + clearance + above.depth);
  const down = Math.max(
    (node.display ? 0.756 : 0.375) * inner.size,
    below.height + clearance - axis,
  );
  const box = stack([
    [above, rule + (width - above.width) / 2, up],
    [ruleBox(width, rule), rule, axis - rule / 2],
    [below, rule + (width - below.width) / 2, -down],
  ]);
  return inRow([box, space(rule)]);
}
