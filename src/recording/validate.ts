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

type Check<Value = unknown> = (value: Value) => Fault | undefined;

const definitions = schema.definitions as unknown as Record<string, Rule>;
const namedChecks = new Map<string, Check>();
const TAGS = ['type', 'kind', '$'];

/** Says what is wrong with a value of the named type, if anything. */
export function violation(
  name: keyof typeof schema.definitions,
  value: unknown,
): string | undefined {
  const fault = namedCheck(name)(value);
  return fault && `${fault.path.slice(1) || 'it'} ${fault.problem()}`;
}

function namedCheck(name: string): Check {
  if (!namedChecks.has(name)) namedChecks.set(name, checkOf(definitions[name]));
  return namedChecks.get(name) as Check;
}

function kindOf(value: unknown): string {
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
}

/** A rule is read only once, and becomes a function, because it may serve thousands of marks. */
function checkOf(rule: Rule): Check {
  const { $ref, anyOf } = rule;
  if ($ref) {
    // A type may refer to itself, so its check is looked up on first use.
    let named: Check | undefined;
    return (value) => (named ??= namedCheck($ref.replace('#/definitions/', '')))(value);
  }
  if (anyOf) return unionCheck(anyOf.map(checkOf));
  const types = typeof rule.type === 'string' ? [rule.type] : rule.type;
  const problem = (): string => `is not of type ${types?.join(' or ')}`;
  const otherKind = { path: '', problem, otherKind: true };
  const [ofValue, ofItems, ofFields] = [valueCheck(rule), itemsCheck(rule), fieldsCheck(rule)];
  return (value) => {
    const kind = kindOf(value);
    if (types && !types.includes(kind) && !(types.includes('integer') && Number.isInteger(value)))
      return otherKind;
    const fault = ofValue(value);
    if (kind === 'array') return fault ?? ofItems(value as unknown[]);
    return kind === 'object' ? (fault ?? ofFields(value as Record<string, unknown>)) : fault;
  };
}

function valueCheck(rule: Rule): Check {
  const { minimum = NaN, exclusiveMinimum = NaN } = rule;
  const choices = rule.const === undefined ? rule.enum : [rule.const];
  const pattern = rule.pattern === undefined ? undefined : new RegExp(rule.pattern);
  return (value) => {
    const isTooLow = typeof value === 'number' && (value < minimum || value <= exclusiveMinimum);
    if (!isTooLow && (choices?.includes(value) ?? true) && (pattern?.test(value as string) ?? true))
      return undefined;
    return { path: '', problem: () => `cannot be ${JSON.stringify(value).slice(0, 40)}` };
  };
}

function unionCheck(members: Check[]): Check {
  return (value) => {
    let best: Fault | undefined;
    for (const member of members) {
      const fault = member(value);
      if (!fault) return undefined;
      if (!best || (best.otherKind && (!fault.otherKind || fault.path))) best = fault;
    }
    return best;
  };
}

function itemsCheck({ items, minItems = 0, maxItems = Infinity }: Rule): Check<unknown[]> {
  const checks = Array.isArray(items) ? items.map(checkOf) : items && checkOf(items);
  return (values) => {
    if (values.length < minItems || values.length > maxItems)
      return { path: '', problem: () => 'has the wrong length' };
    for (let i = 0; checks && i < values.length; i++) {
      const fault = (Array.isArray(checks) ? checks[i] : checks)(values[i]);
      if (fault) return { problem: fault.problem, path: `.${i}${fault.path}` };
    }
    return undefined;
  };
}

function fieldsCheck(rule: Rule): Check<Record<string, unknown>> {
  const { properties = {}, required = [], additionalProperties: others } = rule;
  const checks = new Map(Object.entries(properties).map(([name, each]) => [name, checkOf(each)]));
  const ofOthers = typeof others === 'object' ? checkOf(others) : undefined;
  const tags = TAGS.filter(
    (tag) =>
      required.includes(tag) && (properties[tag].const ?? properties[tag].enum) !== undefined,
  );
  return (fields) => {
    for (const tag of tags) {
      const fault = checks.get(tag)?.(fields[tag]);
      if (fault) return { path: `.${tag}`, problem: fault.problem, otherKind: true };
    }
    const missing = required.find((name) => fields[name] === undefined);
    if (missing) return { path: `.${missing}`, problem: () => 'is missing' };
    for (const name in fields) {
      const check = checks.get(name) ?? ofOthers;
      if (!check && others === false)
        return { path: `.${name}`, problem: () => 'is not a known field' };
      const fault = check?.(fields[name]);
      if (fault) return { path: `.${name}${fault.path}`, problem: fault.problem };
    }
    return undefined;
  };
}
