/**
 * Checks parts of a document against mpltracker/_document/shared/recording.schema.json.
 *
 * It knows only the keywords that our schema uses. General validators either compile code, which a
 * strict content security policy forbids, or are too slow for a figure of a thousand marks.
 */
import schema from '../../mpltracker/_document/shared/recording.schema.json';

interface Rule {
  $ref?: string;
  anyOf?: Rule[];
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  pattern?: string;
  minimum?: number;
  exclusiveMinimum?: number;
  items?: Rule | Rule[];
  minItems?: number;
  maxItems?: number;
  properties?: Record<string, Rule>;
  required?: string[];
  additionalProperties?: boolean | Rule;
}

interface Fault {
  path: string;
  /** The message is made only on demand, since most faults merely rule out a member of a union. */
  problem: () => string;
  /** Set if the value has the tag of another member of the union. */
  otherKind?: boolean;
}

const definitions = schema.definitions as unknown as Record<string, Rule>;
const byReference = new Map(
  Object.entries(definitions).map(([name, rule]) => [`#/definitions/${name}`, rule]),
);
const patterns = new Map<string, RegExp>();
const TAGS = ['type', 'kind', '$'];

/** Says what is wrong with a value of the named type, if anything. */
export function violation(
  name: keyof typeof schema.definitions,
  value: unknown,
): string | undefined {
  const fault = check(definitions[name], value);
  return fault && `${fault.path.slice(1) || 'it'} ${fault.problem()}`;
}

function kindOf(value: unknown): string {
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
}

function matches(pattern: string, text: string): boolean {
  if (!patterns.has(pattern)) patterns.set(pattern, new RegExp(pattern));
  return (patterns.get(pattern) as RegExp).test(text);
}

function check(rule: Rule, value: unknown): Fault | undefined {
  if (rule.$ref) return check(byReference.get(rule.$ref) as Rule, value);
  if (rule.anyOf) return checkUnion(rule.anyOf, value);
  const kind = kindOf(value);
  const types = typeof rule.type === 'string' ? [rule.type] : rule.type;
  if (types && !types.includes(kind) && !(types.includes('integer') && Number.isInteger(value))) {
    return { path: '', problem: () => `is not of type ${types.join(' or ')}`, otherKind: true };
  }
  const allowed =
    (rule.const === undefined || value === rule.const) &&
    (rule.enum?.includes(value) ?? true) &&
    (rule.pattern === undefined || matches(rule.pattern, value as string)) &&
    !((value as number) < (rule.minimum ?? NaN)) &&
    !((value as number) <= (rule.exclusiveMinimum ?? NaN));
  if (!allowed)
    return { path: '', problem: () => `cannot be ${JSON.stringify(value).slice(0, 40)}` };
  if (kind === 'array') return checkItems(rule, value as unknown[]);
  return kind === 'object' ? checkFields(rule, value as Record<string, unknown>) : undefined;
}

function checkUnion(rules: Rule[], value: unknown): Fault | undefined {
  let best: Fault | undefined;
  for (const rule of rules) {
    const fault = check(rule, value);
    if (!fault) return undefined;
    if (!best || (best.otherKind && (!fault.otherKind || fault.path))) best = fault;
  }
  return best;
}

function checkItems(rule: Rule, items: unknown[]): Fault | undefined {
  if (items.length < (rule.minItems ?? 0) || items.length > (rule.maxItems ?? Infinity)) {
    return { path: '', problem: () => 'has the wrong length' };
  }
  for (let i = 0; rule.items && i < items.length; i++) {
    const fault = check(Array.isArray(rule.items) ? rule.items[i] : rule.items, items[i]);
    if (fault) return { problem: fault.problem, path: `.${i}${fault.path}` };
  }
  return undefined;
}

function checkFields(rule: Rule, fields: Record<string, unknown>): Fault | undefined {
  const { properties = {}, additionalProperties } = rule;
  for (const tag of TAGS) {
    const tagged = properties[tag]?.const !== undefined || properties[tag]?.enum !== undefined;
    const fault = tagged && rule.required?.includes(tag) && check(properties[tag], fields[tag]);
    if (fault) return { path: `.${tag}`, problem: fault.problem, otherKind: true };
  }
  const missing = rule.required?.find((name) => fields[name] === undefined);
  if (missing) return { path: `.${missing}`, problem: () => 'is missing' };
  for (const name in fields) {
    const inner = Object.hasOwn(properties, name) ? properties[name] : additionalProperties;
    if (inner === false) return { path: `.${name}`, problem: () => 'is not a known field' };
    const fault = typeof inner === 'object' ? check(inner, fields[name]) : undefined;
    if (fault) return { path: `.${name}${fault.path}`, problem: fault.problem };
  }
  return undefined;
}
