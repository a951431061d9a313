/** Reads labels such as "Flux [Jy]". The vocabulary is shared with mpltracker/_tables/labels.py. */
import vocabulary from '../../mpltracker/_tables/units.json';
import { plainText } from '../figure/text/math-syntax';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻';
const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega'.split(
    ' ',
  );
const aliases = new Map<string, string>(Object.entries(vocabulary.aliases));
const onlyAfter = new Map<string, string>(Object.entries(vocabulary.onlyAfter));

export interface Quantity {
  /** Letters, digits and underscores; empty if the label has none. */
  name: string;
  unit?: string;
}

export function readLabel(label: string): Quantity {
  const text = plainText(label).replace(/\s+/g, ' ').trim();
  // Round brackets right after a name hold an argument, as in "f(s)".
  const [, before, inside] =
    /^(.*?) ?\[([^[\]]+)\]$/.exec(text) ?? /^(|.* )\(([^()]+)\)$/.exec(text) ?? [];
  const unit = inside === undefined ? undefined : readUnit(inside, before.trim());
  // The logarithm of a flux in Jy is not itself in Jy.
  if (unit === undefined || /(^|[^a-z])(log|ln|lg)(?![a-z])/i.test(before))
    return { name: identifier(text) };
  return { name: identifier(before), unit };
}

export function identifier(text: string): string {
  const spelled = text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[α-ωΑ-Ω]/g, (letter) => {
      const word = GREEK[letter.toLowerCase().charCodeAt(0) - 0x3b1];
      return ` ${letter < 'α' ? word[0].toUpperCase() + word.slice(1) : word} `;
    });
  return spelled
    .replace(/[^A-Za-z0-9]+/g, '_')
    .slice(0, 60)
    .replace(/^_|_$/g, '');
}

/** Returns a unit as astropy writes it, if every word of the text is one. */
function readUnit(text: string, quantity: string): string | undefined {
  const plain = text
    .replace(
      /[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+/g,
      (run) => `^${[...run].map((c) => '0123456789-'[SUPERSCRIPTS.indexOf(c)]).join('')}`,
    )
    .replace(/[µμ] ?/g, 'u')
    .replace(/Ω/g, 'Ohm')
    .replace(/(\^∘|°) ?/g, '°')
    .replace(/_?⊙/g, 'sun')
    .replace(/_?⊕/g, 'earth')
    .replace(/_(?=sun|earth|jup)/g, '')
    .replace(/−/g, '-')
    .replace(/\*\*/g, '^')
    .normalize('NFC');
  const [, scale, rest] = /^ *(?:(?:10\^|1e)(-?\d+))?(.*)$/.exec(plain) as string[];
  const factors = scale ? [`1e${scale}`] : [];
  const groups = rest.split('/');
  for (const [position, group] of groups.entries()) {
    const words = group.split(/[ ·⋅*]+/).filter(Boolean);
    // "J/kg K" has two readings.
    if (position > 0 ? words.length !== 1 : !words.length) {
      return undefined;
    }
    for (const word of position === 0 && words.join() === '1' ? [] : words) {
      const [, name, power = '1'] = /^([^\d^-]+)\^?(-?\d)?$/.exec(word) ?? [];
      const symbol =
        name && symbolFor(name, groups.length + words.length > 2 ? undefined : quantity);
      if (!symbol) return undefined;
      const exponent = Number(power) * (position ? -1 : 1);
      factors.push(exponent === 1 ? symbol : `${symbol}${exponent}`);
    }
  }
  return factors.length > (scale ? 1 : 0) ? factors.join(' ') : undefined;
}

/** A lone capital needs a fitting quantity: "Sample size (N)" is not a force. */
function symbolFor(word: string, quantity: string | undefined): string | undefined {
  const alias =
    aliases.get(word) ?? (word.length > 3 ? aliases.get(word.toLowerCase()) : undefined);
  if (alias) return alias;
  const context = onlyAfter.get(word);
  if (
    context &&
    quantity !== undefined &&
    !new RegExp(context).test(quantity) &&
    !new RegExp(context).test(quantity.toLowerCase())
  )
    return undefined;
  const { plain, prefixed, prefixes, never } = vocabulary;
  const withPrefix =
    prefixes.includes(word[0]) && prefixed.includes(word.slice(1)) && !never.includes(word);
  return plain.includes(word) || prefixed.includes(word) || withPrefix ? word : undefined;
}
