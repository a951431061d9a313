/** The coverage of one small ring. Summed along a row, `cover` gives each pixel's share. */
export class Patch {
  cover = new Float32Array(0);
  left = 0;
  top = 0;
  columns = 0;
  rows = 0;

  of(xs: Float64Array, ys: Float64Array, count: number): this {
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let i = 0; i < count; i++) {
      left = Math.min(left, xs[i]);
      right = Math.max(right, xs[i]);
      top = Math.min(top, ys[i]);
      bottom = Math.max(bottom, ys[i]);
    }
    this.left = Math.floor(left);
    this.top = Math.floor(top);
    this.columns = Math.floor(right) - this.left + 2;
    this.rows = Math.floor(bottom) - this.top + 1;
    const size = this.columns * this.rows;
    if (size > this.cover.length) this.cover = new Float32Array(2 * size);
    else this.cover.fill(0, 0, size);
    for (let i = 0, j = count - 1; i < count; j = i++) {
      const [from, to] = ys[j] < ys[i] ? [j, i] : [i, j];
      this.edge(
        xs[from] - this.left,
        ys[from] - this.top,
        xs[to] - this.left,
        ys[to] - this.top,
        from === j ? 1 : -1,
      );
    }
    return this;
  }

  /** Cuts an edge that runs downward into its pieces within single pixels. */
  private edge(x0: number, y0: number, x1: number, y1: number, sign: number): void {
    const { cover, columns } = this;
    const slope = (x1 - x0) / (y1 - y0);
    for (let y = y0; y < y1;) {
      const row = y | 0,
        below = Math.min(row + 1, y1);
      const a = x0 + (y - y0) * slope,
        b = x0 + (below - y0) * slope;
      const low = Math.max(Math.min(a, b), 0),
        high = Math.max(a, b, low + 1e-6);
      const density = (sign * (below - y)) / (high - low);
      for (let x = low; x < high;) {
        const column = x | 0,
          next = Math.min(column + 1, high);
        const height = (next - x) * density,
          beyond = (x + next) / 2 - column;
        cover[row * columns + column] += height * (1 - beyond);
        cover[row * columns + column + 1] += height * beyond;
        x = next;
      }
      y = below;
    }
  }
}
