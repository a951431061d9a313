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

const LONG_DATA = /"data"\s*:\s*"(?=[A-Za-z0-9+/]{4096})/g;
const SLICE = '\u0000slice';

/** Like `JSON.parse`. Long arrays stay slices of the text, where parsing would copy them. */
export function parseSharingData(text: string): unknown {
  const slices: string[] = [];
  let [rest, from] = ['', 0];
  for (const { index, 0: opening } of text.matchAll(LONG_DATA)) {
    const start = index + opening.length;
    const slice = text.slice(start, Math.max(text.indexOf('"', start), start));
    if (slice.length < 1e6 || slice.includes('\\')) continue;
    rest += text.slice(from, start - 1) + JSON.stringify({ [SLICE]: slices.push(slice) - 1 });
    from = start + slice.length + 1;
  }
  if (!slices.length) return JSON.parse(text);
  try {
    return JSON.parse(
      rest + text.slice(from),
      (_, value: Record<string, number> | null) => slices[value?.[SLICE] ?? -1] ?? value,
    );
  } catch {
    // The error should give its place in the real text.
    return JSON.parse(text);
  }
}

export function checkNesting(value: unknown, depth = 0): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > LIMITS.nesting) {
    throw new InputError(`The recording is nested more than ${LIMITS.nesting} levels deep.`);
  }
  for (const item of Array.isArray(value) ? value : Object.values(value))
    checkNesting(item, depth + 1);
}
