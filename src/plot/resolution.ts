/** Browsers leave a canvas blank that is larger than this. */
const [LONGEST_SIDE, MOST_PIXELS] = [32_767, 2 ** 25];

/** The wanted number of pixels to a unit, or as many as a canvas of that size can have. */
export function fittingScale(wanted: number, width: number, height: number): number {
  return Math.min(
    wanted,
    LONGEST_SIDE / Math.max(width, height),
    Math.sqrt(MOST_PIXELS / (width * height)),
  );
}
