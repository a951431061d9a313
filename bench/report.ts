/** Prints the measurements as a table, and writes them to bench/results.json. */
import { writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Reporter, TestCase, TestResult } from '@playwright/test/reporter';

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];
const short = (value: number) => Number(value.toPrecision(3));

export default class Report implements Reporter {
  private readonly samples: Record<string, Record<string, number[]>> = {};

  onTestEnd(_test: TestCase, { annotations }: TestResult): void {
    for (const { type, description } of annotations) {
      if (type !== 'measured') continue;
      const [work, tool, values] = JSON.parse(description!);
      (this.samples[work] ??= {})[tool] = values;
    }
  }

  onEnd(): void {
    const rows = Object.entries(this.samples).flatMap(([work, tools]) =>
      Object.entries(tools).map(([tool, values]) => ({
        work,
        tool,
        ...(values.length && {
          median: short(median(values)),
          least: short(Math.min(...values)),
          most: short(Math.max(...values)),
          'ours ÷ this': tools.mpltracker && short(median(tools.mpltracker) / median(values)),
        }),
      })),
    );
    console.table(rows);
    const machine = { processor: os.cpus()[0].model, cores: os.availableParallelism() };
    const results = { machine, rows, samples: this.samples };
    writeFileSync(path.join(__dirname, 'results.json'), JSON.stringify(results, null, 1));
  }
}
