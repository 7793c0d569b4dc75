import { expect, test } from 'vitest';
import { encodeText } from '@shared/files/text';
import { saveImage } from '@shared/formats/images/save-image';
import type { LayerInput } from '@shared/layers/stack/layer';
import { srgbFromLinear } from '@shared/math/color';
import { createProject } from '@shared/project/project';
import { renderProject } from '@shared/render/render-project';
import { temporaryFolder, testContext } from '../../fixtures/context';
import { differences, field, unit } from '../../fixtures/fields';
import { fill } from '../../fixtures/layers';

const [RADIUS, HEIGHT] = [0.4, 0.12];

/** From 0 to 1, and level at its foot. */
const dome = (u: number, v: number) => Math.max(1 - ((u - 0.5) ** 2 + (v - 0.5) ** 2) / RADIUS ** 2, 0) ** 2;

function domeNormal(u: number, v: number) {
  const steepness = (4 * HEIGHT * Math.sqrt(dome(u, v))) / RADIUS ** 2;
  return unit(steepness * (u - 0.5), steepness * (v - 0.5), 1);
}

/** The unit square facing +Z, raised to the dome or left flat. */
function gridObj(cells: number, raised: boolean) {
  const lines = [];
  for (let i = 0; i < (cells + 1) ** 2; i++) {
    const [u, v] = [(i % (cells + 1)) / cells, Math.floor(i / (cells + 1)) / cells];
    const normal = raised ? domeNormal(u, v) : [0, 0, 1];
    lines.push(`v ${u} ${v} ${raised ? HEIGHT * dome(u, v) : 0}`, `vt ${u} ${v}`, `vn ${normal.join(' ')}`);
    const corners = [i - cells - 1, i - cells, i + 1, i].map((index) => `${index}/${index}/${index}`);
    if (u > 0 && v > 0) lines.push(`f ${corners.join(' ')}`);
  }
  // A sliver as high as the dome, so that the camera frames both meshes alike.
  lines.push('v 0 0 0', `v 0 0 ${HEIGHT}`, 'v 0.001 0 0', 'f -3/1/1 -2/1/1 -1/1/1');
  return encodeText(lines.join('\n'));
}

test('one dome lights alike as geometry, as a bump map and as a normal map', async () => {
  const [context, folder] = [testContext(), temporaryFolder()];
  await context.files.write(`${folder}/dome.obj`, gridObj(96, true));
  await context.files.write(`${folder}/flat.obj`, gridObj(1, false));
  await saveImage(context, `${folder}/dome.png`, field(256, dome), { bits: 16 });
  const feed = { source: { kind: 'image', file: `${folder}/dome.png` } } as const;

  async function render(mesh: string, layers: LayerInput[]) {
    const project = createProject({
      mesh: { kind: 'file', file: `${folder}/${mesh}.obj` },
      materials: [
        { id: 'm', name: 'm', slot: 'm', width: 256, height: 256, layers, shading: { bumpHeight: HEIGHT } },
      ],
      scene: {
        // Seen from straight above, raising a point does not move it in the picture.
        camera: { projection: 'orthographic', azimuth: 0, elevation: 0 },
        lights: [{ id: 'sun', azimuth: 40, elevation: 25, shadows: false }],
        environment: { source: 'none' },
        background: { kind: 'transparent' },
      },
    });
    const image = await renderProject(context, project, { size: { width: 96, height: 96 } });
    return { ...image, data: image.data.map((value) => 255 * srgbFromLinear(value)) };
  }

  const geometry = await render('dome', []);
  const filters = [{ type: 'height-to-normal', height: HEIGHT } as const];
  for (const layer of [fill({ bump: feed }), fill({ normal: feed }, { filters })]) {
    const { mean, max } = differences(await render('flat', [layer]), geometry);
    expect(mean).toBeLessThan(0.05);
    expect(max).toBeLessThan(2);
  }
  expect(differences(await render('flat', []), geometry).max).toBeGreaterThan(40);
});
