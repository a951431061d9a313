/** Writes values short, for lines that are read and never run. */
import style from '../../mpltracker/_document/shared/script-style.json';
import { sizeOf } from '../recording/arrays';
import type { ArrayRef, Tagged, Value } from '../recording/values';
import { tagged } from './allowed';
import { Expressions } from './expressions';
import { flat } from './layout';
import type { Code } from './layout';

const MOST_LISTED = 8;

export class Summaries extends Expressions {
  override value(value: Value): Code {
    if (typeof value === 'string') return JSON.stringify(value);
    const inner = tagged(value);
    if (inner?.$ === 'tuple' && inner.items.length > MOST_LISTED)
      return { ...this.list(inner.items), start: '(', end: ')' };
    return inner?.$ === 'ref' ? this.subject(inner) : super.value(value);
  }

  override subject(value: Tagged & { $: 'ref' | 'opaque' }): string {
    if (value.$ === 'opaque') return `<${value.type}>`;
    const steps = (value.path ?? []).map((step) =>
      typeof step === 'string'
        ? `.${step}`
        : `[${flat(this.value(typeof step === 'number' ? step : step.key))}]`,
    );
    return (this.names.results.get(value.id) ?? value.id) + steps.join('');
  }

  protected override list(items: Value[]): Exclude<Code, string> {
    const shown = items.slice(0, MOST_LISTED).map((item) => this.value(item));
    return { start: '[', items: items.length > MOST_LISTED ? [...shown, '…'] : shown, end: ']' };
  }

  protected override stored(tag: 'array' | 'list' | 'scalar', reference: ArrayRef): Code {
    const { dtype, shape } = this.arrays.describe(reference);
    if (sizeOf(shape) > MOST_LISTED) return `<${shape.join('×')} ${dtype}>`;
    return super.stored(tag, reference, '');
  }

  protected override column({ values }: Tagged & { $: 'column' }): Code {
    return this.value(values);
  }

  protected override object(kind: string, fields: Record<string, Value>): Code {
    if (Object.hasOwn(style.lists, kind)) return '<long list>';
    if (['range', 'slice', 'instance'].includes(kind)) return super.object(kind, fields);
    return `<${kind}${typeof fields.name === 'string' ? ` ${fields.name}` : ''}>`;
  }
}
