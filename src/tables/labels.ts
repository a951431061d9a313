/** Reads labels such as "Flux [Jy]". mpltracker/_data/labels.py follows the same rules. */
import { plainText } from '../figure/text/math-syntax';
import { unitAfterSlash, unitInBrackets } from './units';

const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega'.split(
    ' ',
  );

export interface Quantity {
  /** Letters, digits and underscores; empty if the label has none. */
  name: string;
  unit?: string;
}

export function readLabel(label: string): Quantity {
  const text = plainText(label).replace(/\s+/g, ' ').trim();
  // Round brackets right after a name hold an argument, as in "f(s)".
  const bracketed = /^(.*?) ?\[([^[\]]+)\]$/.exec(text) ?? /^(|.*[^/] )\(([^()]+)\)$/.exec(text);
  const match = bracketed ?? /^([^/]+?)(?: \/ |(?<=[a-z]{4})\/)\(?(.+?)\)?$/.exec(text);
  const unit = match && (bracketed ? unitInBrackets : unitAfterSlash)(match[2], match[1].trim());
  // The logarithm of a flux in Jy is not itself in Jy.
  if (!match || !unit || /(^|[^a-z])(log|ln|lg)(?![a-z])/i.test(match[1]))
    return { name: identifier(text) };
  return { name: identifier(match[1]), unit };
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
