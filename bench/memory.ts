import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import type { Page } from '@playwright/test';

const megabytes = (id: number, field: string) =>
  Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${id}/status`, 'utf8'))![1]) *
  1.024e-3;

/** How far the resident memory of a page's process rises during some work. Only Linux tells. */
export async function peakGrowth(page: Page, work: () => Promise<unknown>): Promise<number> {
  if (!existsSync('/proc/self/clear_refs')) return work().then(() => NaN);
  const session = await page.context().browser()!.newBrowserCDPSession();
  const renderers = async () =>
    (await session.send('SystemInfo.getProcessInfo')).processInfo
      .filter(({ type }) => type === 'renderer')
      .map(({ id }) => id);
  await heapSize(page);
  const before = new Map<number, number>();
  for (const id of await renderers()) {
    writeFileSync(`/proc/${id}/clear_refs`, '5');
    before.set(id, megabytes(id, 'VmRSS'));
  }
  await work();
  return Math.max(
    ...(await renderers()).map((id) => megabytes(id, 'VmHWM') - (before.get(id) ?? 0)),
  );
}

/** The megabytes of JavaScript objects and arrays that outlast a garbage collection. */
export async function heapSize(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page.mainFrame());
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return (usedSize + backingStorageSize) / 1e6;
}
