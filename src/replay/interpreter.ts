import type { Made } from './replay';
export class Interpreter {
  constructor(..._a: unknown[]) {}
  skip(..._a: unknown[]): void {}
  run(..._a: unknown[]): void {}
  outputs(_n: number): Made[] {
    return [];
  }
}
