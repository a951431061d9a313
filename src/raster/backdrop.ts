/** Pixels that are already painted, with Agg's own arithmetic for laying a colour over them. */
export class Backdrop {
  constructor(
    /** RGBA bytes, not multiplied by their alpha. */
    readonly bytes: Uint8ClampedArray,
    readonly width: number,
    readonly height: number,
  ) {}

  /**
   * Lays the colour that starts at byte `at` of `colors` over the share `cover` of a pixel, and
   * returns whether the pixel changed. Agg rounds down, so each layer darkens by at least one step.
   */
  blend(pixel: number, colors: Uint8Array, at: number, cover: number): boolean {
    const alpha = (colors[at + 3] * cover + 0.5) | 0;
    if (!alpha) return false;
    const { bytes } = this;
    const start = pixel * 4;
    const under = bytes[start + 3];
    const total = ((alpha + under) << 8) - alpha * under;
    let changed = 0;
    for (let channel = 0; channel < 3; channel++) {
      const before = bytes[start + channel];
      const weighted = before * under;
      const after =
        ((((colors[at + channel] << 8) - weighted) * alpha + (weighted << 8)) / total) | 0;
      bytes[start + channel] = after;
      changed |= after ^ before;
    }
    bytes[start + 3] = total >> 8;
    return changed !== 0 || under !== total >> 8;
  }
}
