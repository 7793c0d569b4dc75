// Installs the programs that `npm run test:peers` compares Veneer with, where they are missing.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const DEBIAN_PACKAGES = [
  'assimp-utils',
  'blender',
  'imagemagick',
  'libmagickcore-6.q16-6-extra',
  'openimageio-tools',
  'python3-numpy',
  'wine',
  'wine64',
];

/** @param {string} name */
function isInstalled(name) {
  const { stdout } = spawnSync('dpkg-query', ['--show', '--showformat=${db:Status-Status}', name]);
  return String(stdout) === 'installed';
}

if (!existsSync('/etc/debian_version')) {
  console.error(
    `This is not Debian, so install what these packages hold yourself: ${DEBIAN_PACKAGES.join(', ')}.`,
  );
  process.exit(0);
}
const missing = DEBIAN_PACKAGES.filter((name) => !isInstalled(name));
if (missing.length > 0) {
  const apt = `${process.getuid?.() === 0 ? '' : 'sudo '}env DEBIAN_FRONTEND=noninteractive apt-get`;
  const command = `${apt} update && ${apt} install -y --no-install-recommends ${missing.join(' ')}`;
  console.error(`Running: ${command}`);
  process.exit(spawnSync(command, { shell: true, stdio: ['inherit', 'ignore', 'inherit'] }).status ?? 1);
}
