/** Reads labels such as "Flux [Jy]". mpltracker/_data/labels.py follows the same rules. */
import { plainText } from '../figure/text/math-syntax';
import { unitAfterSlash, unitInBrackets } from './units';

const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega'.split(
    ' ',
  );

/** A Greek word, unlike a symbol, has an accent or is long. The gaps are blocks of symbols. */
const OTHER_SCRIPT =
  /[ά-ΰϊ-ώΆΈ-ΐἀ-ῼ]|[Α-ω]{4}|[\u0400-\u1cff\u2c80-\u2dff\u3040-\ud7ff\uf900-\ufaff\ufb1d-\ufdff\ufe70-\ufeff\uff66-\uffdc\u{20000}-\u{3ffff}]/gu;

export interface Quantity {
  /** Letters, digits and underscores; empty if the label has none. */
  name: string;
  unit?: string;
}

export function readLabel(label: string): Quantity {
  const { words, unit } = splitLabel(label);
  return unit ? { name: columnName(words), unit } : { name: columnName(words) };
}

/** A label's words, and any unit, both as it is written and in astropy's spelling. */
export function splitLabel(label: string): { words: string; written?: string; unit?: string } {
  const text = plainText(label).replace(/\s+/g, ' ').trim();
  // Round brackets right after a name hold an argument, as in "f(s)".
  const bracketed = /^(.*?) ?\[([^[\]]+)\]$/.exec(text) ?? /^(|.*[^/] )\(([^()]+)\)$/.exec(text);
  const match = bracketed ?? /^([^/]+?)(?: \/ |(?<=[a-z]{4})\/)\(?(.+?)\)?$/.exec(text);
  const unit = match && (bracketed ? unitInBrackets : unitAfterSlash)(match[2], match[1].trim());
  // The logarithm of a flux in Jy is not itself in Jy.
  if (!match || !unit || /(^|[^a-z])(log|ln|lg)(?![a-z])/i.test(match[1])) return { words: text };
  return { words: match[1].trim(), written: match[2], unit };
}

/** Words in another script stay as they are. Otherwise the name is ASCII. */
export function columnName(text: string): string {
  const composed = text.normalize('NFC');
  if (!composed.match(OTHER_SCRIPT)?.some((word) => /^\p{L}/u.test(word))) return identifier(text);
  const characters = [...composed.replace(/[^\p{L}\p{M}\p{N}]+/gu, '_')];
  return characters.slice(0, 60).join('').replace(/^_|_$/g, '');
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
