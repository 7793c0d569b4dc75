// Gets a Chromium for the end-to-end tests, unless one is installed.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findBrowser } from './find-browser';

function run(command: string): void {
  console.error(`No browser is installed, so this runs: ${command}`);
  spawnSync(command, {
    shell: true,
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });
}

// As root on Debian, which is a container as a rule, the package also brings the libraries that a download lacks.
if (!findBrowser() && process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
  run('apt-get update && apt-get install -y --no-install-recommends chromium fonts-dejavu-core');
}
if (!findBrowser()) run('npx playwright-core install --no-shell chromium');
if (!findBrowser()) {
  console.error(
    'error: No browser could be installed; install Chromium or Chrome, or set VENEER_BROWSER to one.',
  );
  process.exit(1);
}
