/** Bounds on what a file may ask for, well above real use. See docs/reference/format.md. */
export const LIMITS = {
  decodedBytes: 2 ** 31,
  unpackedBytes: 2 ** 28,
  /** JavaScript has no strings that are much longer. */
  fileBytes: 500_000_000,
  dimensions: 8,
  nesting: 64,
  calls: 1_000_000,
  ticks: 2_000,
  figurePixels: 32_768,
  subplots: 10_000,
  computedValues: 50_000_000,
} as const;
