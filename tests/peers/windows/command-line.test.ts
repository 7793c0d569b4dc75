import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { join } from '@shared/files/paths';
import { saveProject } from '@shared/project/project-file';
import { diskFiles } from '../../../electron/files/disk-files';
import { boltedCube, cube, objOf } from '../../fixtures/bake-scenes';
import { veneer, VENEER } from '../../fixtures/cli';
import { temporaryFolder } from '../../fixtures/context';
import { projectWithImage } from '../../fixtures/project-with-image';
import { colorOf, writeColor } from './colors';
import { mount, preparePrefix, veneerOnWindows, windows } from './wine';

beforeAll(preparePrefix);

/** A machine with the share \\nas\art and the drive E:, whose working folder is on Z:. */
function machine() {
  const folder = temporaryFolder();
  const [share, drive] = [mount('\\\\nas\\art', join(folder, 'nas')), mount('E:', join(folder, 'drive'))];
  const attempt = (...args: string[]) => veneerOnWindows(folder, ...args);
  async function run(...args: string[]) {
    const { status, output } = await attempt(...args);
    expect(status, output).toBe(0);
    return output;
  }
  return { folder, share, drive, run, attempt };
}

async function writeProject(path: string, image: string, material = 'wood') {
  const project = projectWithImage(image, material);
  Object.assign(project.materials[0], { width: 4, height: 4 });
  await saveProject(diskFiles, project, path);
}

it('makes, bakes and exports a project on a share, with the same bytes as on this system', async () => {
  const { folder, share, run } = machine();
  const here = join(folder, 'here');
  for (const place of [here, join(share.local, 'my crate')]) {
    mkdirSync(place);
    writeFileSync(join(place, 'low.obj'), objOf({ crate: cube(1.03, { gap: 0.02 }) }));
    writeFileSync(join(place, 'high.obj'), boltedCube());
  }
  const job = (at: string) => [
    ['new', `${at}low.obj`, '-o', `${at}crate.veneer`, '--size', '32'],
    ['bake', `${at}crate.veneer`, '--high', `${at}high.obj`, '--threads', '2'],
    ['library', 'apply', 'rusted-paint', `${at}crate.veneer`],
    ['export', `${at}crate.veneer`, '-o', `${at}out`, '--preset', 'unreal'],
  ];
  for (const args of job('\\\\nas\\art\\my crate\\')) await run(...args);
  for (const args of job(`${here}/`)) await veneer(...args);

  const names = readdirSync(join(here, 'out'));
  expect(names.length).toBeGreaterThan(2);
  for (const name of names) {
    const bytes = readFileSync(join(share.local, 'my crate/out', name));
    expect(bytes.equals(readFileSync(join(here, 'out', name))), name).toBe(true);
  }
  expect(readFileSync(join(share.local, 'my crate/crate.veneer'), 'utf8')).toContain('"file": "low.obj"');
});

it('writes to roots, device paths and long paths, and says when a drive is not there', async () => {
  const { folder, share, drive, run, attempt } = machine();
  await writeColor(join(folder, 'wood.png'), 'red');
  await writeProject(join(folder, 'p.veneer'), join(folder, 'wood.png'));
  const long = Array.from({ length: 4 }, (_, index) => `${index} ${'long'.repeat(20)}`).join('\\');
  const destinations = {
    'E:\\': drive.local,
    '\\\\nas\\art': share.local,
    '\\\\?\\UNC\\nas\\art\\unc': join(share.local, 'unc'),
    '\\\\?\\E:\\device': join(drive.local, 'device'),
    [`e:\\${long}`]: join(drive.local, long),
    // What cmd makes of "E:\my out\".
    'E:\\my out"': join(drive.local, 'my out'),
  };
  for (const [typed, local] of Object.entries(destinations)) {
    await run('export', 'p.veneer', '-o', typed, '--threads', '1');
    expect(await colorOf(join(local, 'wood_diffuse.png')), typed).toEqual([255, 0, 0]);
  }
  expect(await attempt('export', 'p.veneer', '-o', 'Q:\\out')).toEqual({
    status: 1,
    output: expect.stringContaining('Q:/: that drive or network share cannot be reached'),
  });
  expect((await attempt('export', 'p.veneer', '-o', 'out:stream')).status).toBe(2);
});

it("reopens textures on another drive and on a share that the user named, and leaves a stranger's share alone", async () => {
  const { folder, share, drive, run, attempt } = machine();
  await writeColor(join(share.local, 'wood_diffuse.png'), 'red');
  await writeColor(join(drive.local, 'wood_roughness.png'), 'white');
  await run('new', '\\\\nas\\art\\wood_diffuse.png', 'E:\\wood_roughness.png', '-o', 'p.veneer');
  const text = readFileSync(join(folder, 'p.veneer'), 'utf8');
  expect(text).toContain('"file": "//nas/art/wood_diffuse.png"');
  expect(text).toContain('"file": "E:/wood_roughness.png"');
  await run('export', 'p.veneer', '-o', 'out');
  expect(await colorOf(join(folder, 'out/wood_diffuse.png'))).toEqual([255, 0, 0]);

  // The stranger's share has the texture, so only not looking can keep it out of the export.
  cpSync(share.local, mount('\\\\stranger\\art', join(folder, 'stranger')).local, { recursive: true });
  writeFileSync(join(folder, 'theirs.veneer'), text.replace('//nas/', '//stranger/'));
  expect((await attempt('export', 'theirs.veneer', '-o', 'theirs')).output).toContain('network share');
  expect(existsSync(join(folder, 'theirs/wood_diffuse.png'))).toBe(false);
});

it('expands wildcards on a share in any letter case, and finds names that macOS decomposed', async () => {
  const { folder, share, run } = machine();
  mkdirSync(join(share.local, 'props'));
  await writeColor(join(share.local, 'props/gru\u0308n.png'), 'lime');
  for (const name of ['barrel', 'crate'])
    await writeProject(
      join(share.local, `props/${name}.veneer`),
      join(share.local, 'props/gr\u00fcn.png'),
      name,
    );
  await run('export', '\\\\nas\\art\\pro*\\*.VENEER', '-o', 'out');
  for (const name of ['barrel', 'crate'])
    expect(await colorOf(join(folder, `out/${name}_diffuse.png`))).toEqual([0, 255, 0]);
});

it('waits for a file that another program holds, and then names that cause', async () => {
  const { folder, attempt } = machine();
  await writeColor(join(folder, 'in.png'), 'red');
  await writeColor(join(folder, 'out.png'), 'blue');
  const holder = windows.startNode(
    ['-e', "fs.openSync('out.png'); console.log('held'); setInterval(() => {}, 1000)"],
    folder,
  );
  onTestFinished(() => void holder.child.kill('SIGKILL'));
  await expect.poll(holder.output).toContain('held');
  const convert = () => attempt('convert', 'in.png', '-o', 'out.png');
  const partials = () => readdirSync(folder).filter((name) => name.endsWith('.tmp'));
  expect(await convert()).toEqual({
    status: 1,
    output: expect.stringContaining('another program holds it open'),
  });
  expect([await colorOf(join(folder, 'out.png')), partials()]).toEqual([[0, 0, 255], []]);

  const converted = convert();
  await expect.poll(() => partials().some((name) => readFileSync(join(folder, name)).length > 0)).toBe(true);
  await new Promise((resolve) => setTimeout(resolve, 300));
  holder.child.kill('SIGKILL');
  expect((await converted).status).toBe(0);
  expect(await colorOf(join(folder, 'out.png'))).toEqual([255, 0, 0]);
});

it('watches a texture on a share', async () => {
  const { folder, share } = machine();
  await writeColor(join(share.local, 'wood.png'), 'red');
  await writeProject(join(share.local, 'p.veneer'), join(share.local, 'wood.png'));
  const args = ['export', '\\\\nas\\art\\p.veneer', '-o', 'out', '--watch'];
  const { child, output } = windows.startNode([windows.pathOf(VENEER), ...args], folder);
  onTestFinished(async () => void (child.kill('SIGKILL') && (await once(child, 'exit'))));
  await expect.poll(output).toContain('Watching');
  await writeColor(join(share.local, 'wood.png'), 'blue');
  await expect.poll(() => colorOf(join(folder, 'out/wood_diffuse.png'))).toEqual([0, 0, 255]);
});
