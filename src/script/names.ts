/** The imports and variables of a program, as mpltracker/_export/script/names.py keeps them. */
import rules from '../../mpltracker/_document/shared/rules.json';
import style from '../../mpltracker/_document/shared/script-style.json';
import type { Reference } from '../recording/values';
import { isWhole } from './allowed';
import type { Code } from './layout';

export class Names {
  readonly imports = ['import matplotlib.pyplot as plt', 'import numpy as np'];
  /** Long values, which stand above the calls: each one's variable and code, by a key. */
  readonly data = new Map<string, [string, Code]>();
  /** The variable for each id. */
  readonly results = new Map<string, string>();
  private readonly texts = new Set<string>();
  private readonly mappings = new Set<string>();
  private readonly counts = new Map<string, number>();

  undoneOnFailure<Result>(write: () => Result): Result {
    const [imports, data] = [this.imports.length, this.data.size];
    try {
      return write();
    } catch (error) {
      this.imports.length = imports;
      if (this.data.size > data)
        [...this.data.keys()].slice(data).forEach((key) => this.data.delete(key));
      throw error;
    }
  }

  need(line: string): void {
    if (!this.imports.includes(line)) this.imports.push(line);
  }

  qualified(module: string, name: string): string {
    this.need(`import ${module}`);
    return `${module}.${name}`;
  }

  /** A new variable. Its number keeps it from being a keyword or a module's name. */
  fresh(word: string): string {
    const letters = word.toLowerCase().replace(/[^a-z0-9]+/g, '_');
    const stem = letters.slice(0, 24).replace(/^[_\d]+|[_\d]+$/g, '') || 'values';
    const count = (this.counts.get(stem) ?? 0) + 1;
    this.counts.set(stem, count);
    return count === 1 && style.unnumbered.includes(stem) ? stem : `${stem}${count}`;
  }

  mayBeText({ id, path = [] }: Reference): boolean {
    const last = path.filter((step) => typeof step === 'string').pop();
    return last === undefined ? this.texts.has(id) : isWhole(rules.mayBeText.attributes, last);
  }

  /** matplotlib would take a mapping's entries for properties, such as a font's file. */
  mayBeMapping({ id, path = [] }: Reference): boolean {
    const last = path.filter((step) => typeof step !== 'number').pop();
    if (last === undefined) return this.mappings.has(id);
    return typeof last === 'string' && isWhole(rules.mayBeMapping.attributes, last);
  }

  noteResults(name: string, subject: Reference | undefined, ids: string[]): void {
    const inherits = name === '__getitem__' && subject && this.mayBeText(subject);
    ids.forEach((id, i) => {
      const place = `${name} ${i} of ${ids.length}`;
      if (inherits || isWhole(rules.mayBeText.results, place)) this.texts.add(id);
      if (isWhole(rules.mayBeMapping.results, place)) this.mappings.add(id);
    });
  }
}
