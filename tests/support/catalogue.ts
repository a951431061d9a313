/** Has Python draw the figures of catalogue.py, one ahead of the browser. */
import { spawn } from 'node:child_process';
import path from 'node:path';
import { createInterface } from 'node:readline';
import type { Check, Facts } from '../../fidelity/judge';
import { PYTHON, python, temporaryFolder } from './python';

export const NAMES: string[] = python('pictures.catalogue_names');

export interface Order {
  name: string;
  /** Chooses the figure's size, resolution, layout, limits and scale. Null leaves them alone. */
  seed: number | null;
  checks: Check[];
}

export class Studio {
  private readonly folder = temporaryFolder();
  private readonly drawn = new Map<Order, Promise<Facts>>();
  private readonly process = spawn(PYTHON, [path.join(__dirname, 'catalogue_figures.py')], {
    stdio: ['pipe', 'pipe', 'inherit'],
    env: { ...process.env, MPLBACKEND: 'agg' },
  });
  private readonly answers = createInterface(this.process.stdout)[Symbol.asyncIterator]();

  constructor(private readonly orders: Order[]) {}

  draw(order: Order): Promise<Facts> {
    const [facts, next] = [this.request(order), this.orders[this.orders.indexOf(order) + 1]];
    if (next) void this.request(next);
    return facts;
  }

  close(): void {
    this.process.stdin.end();
  }

  private request(order: Order): Promise<Facts> {
    if (!this.drawn.has(order)) {
      const stem = path.join(this.folder, `${order.name.replace(/\W+/g, '-')}-${this.drawn.size}`);
      this.process.stdin.write(`${JSON.stringify({ ...order, stem })}\n`);
      this.drawn.set(
        order,
        this.answers.next().then(({ value }) => JSON.parse(value)),
      );
    }
    return this.drawn.get(order)!;
  }
}
