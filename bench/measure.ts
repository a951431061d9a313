import { test } from '@playwright/test';

export const REPEATS = 5;
/** Work that takes longer is repeated only three times. */
const SLOW_SECONDS = 3;

export function note(work: string, tool: string, values: number[]): void {
  test
    .info()
    .annotations.push({ type: 'measured', description: JSON.stringify([work, tool, values]) });
}

/** A peer that does not finish has no values. We must finish. */
export async function measure(
  work: string,
  tool: string,
  once: (round: number) => Promise<number>,
) {
  const values: number[] = [];
  try {
    while (values.length < REPEATS && !(values.length === 3 && Math.min(...values) > SLOW_SECONDS))
      values.push(await once(values.length));
  } catch (error) {
    if (tool === 'mpltracker') throw error;
    console.log(`${work}, ${tool}: ${error}`);
  }
  note(work, tool, values);
  return values.length >= 3;
}
