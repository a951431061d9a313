import type { CallOutput } from '../figure/model';
import type { ArrayStore } from '../recording/arrays';
import { messageOf } from '../recording/errors';
import type { Numbers } from '../recording/marks';
import type { Output } from '../recording/outputs';

/** Collects the outputs of one interpreted figure. */
export class Renderer {
  readonly outputs: CallOutput[] = [];
  private count = 0;
  private readonly numbers = new Map<object, number>();

  constructor(
    private readonly figure: number,
    readonly dpi: number,
    readonly arrays: ArrayStore,
    private readonly fail: (call: number, problem: string) => void,
  ) {}

  pixels(points: number): number {
    return (points * this.dpi) / 72;
  }

  nextOrder(): number {
    return this.count++;
  }

  /** A small number that stands for an object: an Axes' id, a link or a group. */
  numberOf(target: object): number {
    if (!this.numbers.has(target)) this.numbers.set(target, this.numbers.size);
    return this.numbers.get(target) as number;
  }

  store(values: ArrayLike<number>): Numbers {
    return values instanceof Float64Array && values.length > 8
      ? this.arrays.addFloats(values)
      : Array.from(values);
  }

  add(call: number, output: Output): void {
    this.outputs.push([call, { ...output, figure: this.figure }]);
  }

  /** Does a part of the drawing. If that fails, the rest of the figure still shows. */
  attempt(call: number, work: () => void): void {
    try {
      work();
    } catch (error) {
      this.fail(call, messageOf(error));
    }
  }
}
