import { readFileSync } from 'node:fs';
import type { Editor } from '../e2e/editor';

/** The proportional set size of all of Chromium's processes, which only Linux reports. */
export async function megabytesOf({ page }: Editor) {
  const session = await page.context().browser()!.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  const sizes = processInfo.map(({ id }) =>
    Number(/^Pss:\s*(\d+)/m.exec(readFileSync(`/proc/${id}/smaps_rollup`, 'utf8'))![1]),
  );
  return Math.round(sizes.reduce((sum, size) => sum + size) / 1024);
}
