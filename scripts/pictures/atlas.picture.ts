import { join, resolve } from 'pathe';
import sharp from 'sharp';
import { diskFiles } from '../../electron/files/disk-files';
import type { SourceInput } from '../../shared/layers/layer';
import { createProject, type PrimitiveName, type Project } from '../../shared/project/project';
import { saveProject } from '../../shared/project/project-file';
import { Editor } from '../../tests/e2e/editor';

function prop(name: PrimitiveName, source: SourceInput): Project {
  const layers = [{ kind: 'fill' as const, id: 'base', name: 'Base', channels: { diffuse: { source } } }];
  const material = { id: 'm', name: 'surface', slot: 'material', width: 256, height: 256, layers };
  return createProject({ mesh: { kind: 'primitive', name }, materials: [{ ...material, shading: { model: 'microfacet' } }] });
}

function pattern(type: string, dark: [number, number, number], light: [number, number, number]): SourceInput {
  const stops = [dark, light].map((color, position) => ({ color, position }));
  return { kind: 'generator', generator: { type }, ramp: { stops } } as SourceInput;
}

/** The atlas dialog, with four props. */
export async function run(): Promise<void> {
  const editor = await Editor.open({ paths: ['tests/fixtures/files/empty.veneer'] });
  try {
    const props = {
      wall: prop('plane', pattern('bricks', [0.3, 0.28, 0.25], [0.4, 0.09, 0.04])),
      ring: prop('torus', pattern('perlin', [0.01, 0.08, 0.1], [0.2, 0.6, 0.5])),
      ball: prop('sphere', { kind: 'constant', value: [0.9, 0.6, 0.05] }),
    };
    const files = [resolve('resources/samples/painted-crate/painted-crate.veneer')];
    for (const [name, project] of Object.entries(props)) {
      files.push(join(editor.folder, `${name}.veneer`));
      await saveProject(diskFiles, project, files[files.length - 1]);
    }
    const path = join(editor.folder, 'props.veneer');
    const atlas = { inputs: files.map((file) => ({ file })), maxSize: 2048 };
    await saveProject(diskFiles, createProject({ ...props.ball, atlas }), path);
    await editor.openFile(path);
    await editor.menu('Tools', 'Atlas…');
    await editor.settled();
    const dialog = editor.page.getByRole('dialog');
    await dialog.getByText('ring.veneer', { exact: true }).hover();
    await sharp(await dialog.screenshot()).jpeg({ quality: 85, mozjpeg: true }).toFile('docs/pictures/atlas.jpg');
  } finally {
    await editor.close();
  }
}
