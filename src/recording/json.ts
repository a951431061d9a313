import { InputError } from './errors';
import { LIMITS } from './limits';

const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"|-?Infinity|NaN|-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?/g;

/**
 * Parses JSON as Python writes it. `revive` is given each NaN, infinity, and integer that a double
 * cannot hold, as text, and returns the JSON to put in its place.
 */
export function parsePythonJson(text: string, revive: (token: string) => unknown): unknown {
  return JSON.parse(
    text.replace(TOKENS, (token) => {
      const special = /^(-?Infinity|NaN)$/.test(token);
      const huge = /^-?\d{16,}$/.test(token) && !Number.isSafeInteger(Number(token));
      return special || huge ? JSON.stringify(revive(token)) : token;
    }),
  );
}

export function checkNesting(value: unknown, depth = 0): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > LIMITS.nesting) {
    throw new InputError(`The recording is nested more than ${LIMITS.nesting} levels deep.`);
  }
  for (const item of Array.isArray(value) ? value : Object.values(value))
    checkNesting(item, depth + 1);
}
