/** Reads a unit, if the words before it agree with it. mpltracker/_document/units.py does the same. */
import vocabulary from '../../mpltracker/_document/shared/units.json';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻';
const SPELLINGS: [RegExp, string][] = [
  [/[µμ] ?/g, 'u'],
  [/Ω/g, 'Ohm'],
  [/(\^∘|°) ?|deg(rees)?[ _](?=C$|Celsius)/g, '°'],
  [/Celsius/g, 'C'],
  [/_?⊙/g, 'sun'],
  [/_?⊕/g, 'earth'],
  [/_(?=sun|earth|jup)/g, ''],
  [/−/g, '-'],
  [/\*\*/g, '^'],
];
const [aliases, scaled, notAfter] = [
  vocabulary.aliases,
  vocabulary.scaled,
  vocabulary.notAfter,
].map((entries) => new Map<string, string>(Object.entries(entries)));

type Kind = { units: string[]; words: string; symbols: string };

interface Factor {
  /** As the label spells it. */
  word: string;
  /** The unit as astropy spells it. */
  symbol: string;
  /** Without its prefix. */
  base: string;
  exponent: number;
}

/** A power of ten, and the factors. There are no factors unless every word is a unit. */
interface Parsed {
  scale?: string;
  factors: Factor[];
}

/** The unit in "quantity (text)", as astropy writes it. */
export function unitInBrackets(text: string, quantity: string): string | undefined {
  const parsed = parse(text);
  const { factors } = parsed;
  if (!factors.length) return scaled.get(text.trim());
  const fits =
    factors.length === 1 && factors[0].exponent === 1
      ? fitsAlone(factors[0], quantity, isDoubtful(factors[0]))
      : fitTogether(text, factors, quantity);
  return fits ? written(parsed) : undefined;
}

/** The unit in "quantity / text". "Counts / s" is a rate, and "Signal / K" a ratio. */
export function unitAfterSlash(text: string, quantity: string): string | undefined {
  const parsed = parse(text);
  const { factors } = parsed;
  if (!factors.length || hasWord(vocabulary.counted, quantity)) return undefined;
  const [first] = factors;
  const fits =
    factors.length === 1 && first.exponent > 0
      ? first.exponent === 1 && (first.symbol === '%' || fitsAlone(first, quantity, true))
      : fitTogether(text, factors, quantity) &&
        (!text.includes('/') || says(vocabulary.kinds.ratio, quantity));
  return fits ? written(parsed) : undefined;
}

/** A unit that somebody has stated, in astropy's spelling where it is known. */
export function statedUnit(text: string): string {
  const parsed = parse(text);
  return parsed.factors.length ? written(parsed) : (scaled.get(text) ?? text);
}

function parse(text: string): Parsed {
  const raised = text.replace(
    /[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+/g,
    (run) => `^${[...run].map((c) => '0123456789-'[SUPERSCRIPTS.indexOf(c)]).join('')}`,
  );
  const plain = SPELLINGS.reduce((each, [from, to]) => each.replace(from, to), raised);
  const [, scale, rest] = /^ *(?:(?:10\^|1e)(-?\d+))?(.*)$/s.exec(
    plain.normalize('NFC'),
  ) as string[];
  const factors: Factor[] = [];
  for (const [position, group] of rest.split('/').entries()) {
    const words = group.split(/[ ·⋅*]+/).filter(Boolean);
    // "J/kg K" has two readings.
    if (!words.length || (position && words.length > 1)) return { factors: [] };
    for (const each of position === 0 && words.join() === '1' ? [] : words) {
      const [, word, power = '1'] = /^([^\d^-]+)\^?(-?\d)?$/.exec(each) ?? [];
      const known = word && lookUp(word);
      if (!known) return { factors: [] };
      factors.push({ word, ...known, exponent: Number(power) * (position ? -1 : 1) });
    }
  }
  return { scale, factors };
}

function lookUp(word: string): Pick<Factor, 'symbol' | 'base'> | undefined {
  const { plain, prefixed, prefixes, never } = vocabulary;
  const alias =
    aliases.get(word) ?? (word.length > 3 ? aliases.get(word.toLowerCase()) : undefined);
  const symbol = alias ?? word;
  if (plain.includes(symbol) || prefixed.includes(symbol)) return { symbol, base: symbol };
  if (prefixes.includes(symbol[0]) && prefixed.includes(symbol.slice(1)) && !never.includes(symbol))
    return { symbol, base: symbol.slice(1) };
  return alias ? { symbol, base: word.replace(/^[kMGTmunp](?=Wh$|M$|B$)/, '') } : undefined;
}

function written({ scale, factors }: Parsed): string {
  const words = factors.flatMap((factor) =>
    [...factor.symbol.matchAll(/([^ \d-]+)(-?\d)?/g)].map(([, symbol, own = '1']) => {
      const exponent = Number(own) * factor.exponent;
      return exponent === 1 ? symbol : `${symbol}${exponent}`;
    }),
  );
  return [...(scale ? [`1e${scale}`] : []), ...words].join(' ');
}

/** Whether its spelling has other uses, as Mg and the g of an acceleration do. */
function isDoubtful({ word }: Factor): boolean {
  return vocabulary.doubtful.includes(word) || /^[A-Z][gsml]$/.test(word);
}

function fitsAlone(factor: Factor, quantity: string, needsAgreement: boolean): boolean {
  if (hasWord(notAfter.get(factor.symbol) ?? '', quantity)) return false;
  const standsAlone = !quantity && vocabulary.alone.includes(factor.word);
  return !needsAgreement || standsAlone || agrees(factor, quantity);
}

function fitTogether(text: string, factors: Factor[], quantity: string): boolean {
  const words = factors.map(({ word }) => word);
  const rare = factors.filter(({ word }) => vocabulary.rare.includes(word));
  if (!rare.every((factor) => agrees(factor, quantity))) return false;
  // Beside units of astronomy, h is the Hubble parameter and not an hour.
  if (words.includes('h') && factors.some(({ base }) => ['pc', 'solMass', 'solLum'].includes(base)))
    return false;
  if (!factors.every(isDoubtful) || /[2-9²³]|[-−⁻][1¹]/.test(text)) return true;
  const isNamed = rare.length > 0 || says(vocabulary.kinds.ratio, quantity);
  return (
    vocabulary.certain.includes(text.replaceAll(' ', '')) || (isNamed && new Set(words).size > 1)
  );
}

function agrees({ base }: Factor, quantity: string): boolean {
  const kinds: Kind[] = Object.values(vocabulary.kinds);
  return kinds.some((kind) => kind.units.includes(base) && says(kind, quantity));
}

function says({ words, symbols }: Kind, quantity: string): boolean {
  const symbol = new RegExp(`^[Δδ]? ?(${symbols})([_^(].*|\\d)?$`);
  return hasWord(words, quantity) || (symbols !== '' && symbol.test(quantity));
}

function hasWord(words: string, quantity: string): boolean {
  return words !== '' && new RegExp(`(^|[^a-z])(${words})s?(?![a-z])`).test(quantity.toLowerCase());
}
