/** Restores a call exactly, although a notebook sorts keys and JavaScript reads 1.0 as 1. */
import type { Call } from './format';

type Parent = Record<string | number, unknown>;

/** A copy with its keywords in order, and its whole floats under the tag `float`. */
export function exactCall(call: Call): Call {
  const { order = [], floats = [] } = call;
  const given = { args: call.args, kwargs: call.kwargs };
  const copy = floats.length ? (JSON.parse(JSON.stringify(given)) as typeof given) : given;
  for (const place of floats) {
    const child = (parent: unknown, step: string | number): unknown =>
      typeof parent === 'object' && parent !== null && Object.hasOwn(parent, step)
        ? (parent as Parent)[step]
        : undefined;
    const [parent, last] = [place.slice(0, -1).reduce<unknown>(child, copy), place.at(-1) ?? ''];
    const value = child(parent, last);
    if (typeof value === 'number' && !(Array.isArray(parent) && last === 'length'))
      (parent as Parent)[last] = { $: 'float', value: Object.is(value, -0) ? '-0' : String(value) };
  }
  const names = new Set([
    ...order.filter((name) => Object.hasOwn(copy.kwargs, name)),
    ...Object.keys(copy.kwargs),
  ]);
  const kwargs = Object.fromEntries([...names].map((name) => [name, copy.kwargs[name]]));
  return { ...call, args: copy.args, kwargs };
}
