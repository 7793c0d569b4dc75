import { canShareMemory } from '@shared/jobs/shared-memory';
import type { Command } from '../commands/command';
import { copyText } from '../host/copy-text';
import { desktop, startup, token } from '../host/host';
import { notify } from '../store/notices';
import { useProblems } from '../store/problems';
import { describeGpu } from '../webgl/describe-gpu';
import { recentErrors } from './recent-errors';

function describeEditor(): string {
  const sections = {
    Versions: [...startup.versions, navigator.userAgent],
    Editor: [
      desktop ? 'Desktop window' : 'Browser',
      `${navigator.hardwareConcurrency} threads, ${canShareMemory ? 'with' : 'without'} shared memory`,
      `Window of ${innerWidth} x ${innerHeight} at a scale of ${devicePixelRatio}`,
    ],
    GPU: describeGpu(),
    Problems: useProblems.getState().serious.map(({ code, message }) => `${code}: ${message}`),
    'Recent errors': recentErrors(),
  };
  const text = Object.entries(sections)
    .map(
      ([title, lines]) =>
        `${title}:\n${(lines.length > 0 ? lines : ['None']).map((line) => `  ${line}\n`).join('')}`,
    )
    .join('\n');
  // A stack trace may hold the page's address, and with it the key to the artist's files.
  return token ? text.replaceAll(token, 'TOKEN') : text;
}

export const commands: Command[] = [
  {
    id: 'help.diagnostics',
    label: 'Copy diagnostics',
    menu: 'Help',
    order: 10,
    async run() {
      await copyText(describeEditor());
      notify(
        'info',
        'Copied versions, the GPU and recent errors for a bug report. They may name your files.',
      );
    },
  },
];
