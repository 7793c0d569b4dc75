// Paint on a sphere of 100,352 triangles, at 2048 x 2048, on two threads. The stack is a generated base, and a paint
// layer that feeds diffuse, roughness and bump. A dab is timed as the editor's engine does it: from one more point on
// the path to the material's finished channels, so with compositing and without the upload to the GPU. A stroke is
// 30 dabs of a brush 0.05 of the mesh wide (about 45 texels), and every tenth has a new color. The first and the
// thousandth stroke are each the median of the 20 strokes from there on, on the same 20 paths, and include a copy of
// the project as the page sends it. Opening is a cold context that reads the project and the mesh and evaluates the
// material at full size. The peer is the same project with no strokes. Each kind of brush is timed beside the plain
// dab, at the same size and on the same paths; a path's figure is for adding one control point.
import { join } from 'pathe';
import { saveMesh } from '@shared/formats/meshes/write/save-mesh';
import { changedRectangles } from '@shared/image/live-image';
import type { Context } from '@shared/jobs/context';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { saveImage } from '@shared/formats/images/save-image';
import { createImage } from '@shared/image/image';
import { random } from '@shared/math/random';
import type { Vector3 } from '@shared/mesh/mesh';
import { grid, meshOfTriangles } from '@shared/mesh/primitives/surface';
import { brushSchema, type Brush, type Style } from '@shared/paint/paint';
import { encodePath } from '@shared/paint/path';
import { pointOnTexture } from '@shared/paint/wrap';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import { paintAt } from '@shared/project/place-stroke';
import { createProject, type Project } from '@shared/project/project';
import { openProject, saveProject } from '@shared/project/project-file';
import { withContext } from '../../cli/with-context';
import { measureProcess, median, medianMilliseconds, VENEER, WORK_FOLDER } from './measure';

const [SIDE, SEGMENTS, DABS] = [2048, 224, 30];
const PLACE = { kind: 'layer', materialId: 'm', layerId: 'paint' } as const;
const MESH = join(WORK_FOLDER, 'paint-sphere.glb');
const STENCIL = join(WORK_FOLDER, 'paint-stencil.png');
const THREADS = { threads: 2 };

function direction(around: number, up: number): Vector3 {
  return [Math.cos(up) * Math.sin(around), Math.sin(up), Math.cos(up) * Math.cos(around)];
}

function sphere() {
  const triangles = grid(SEGMENTS, SEGMENTS + 1, (column, row) => {
    const [u, v] = [column / SEGMENTS, row / (SEGMENTS + 1)];
    const normal = direction(2 * Math.PI * u, Math.PI * (v - 0.5));
    return { position: normal, normal, uv: [u, v] };
  });
  return meshOfTriangles('sphere', triangles);
}

function styleOf(stroke: number, size = 0.05): Style {
  const shade = (0.37 * Math.floor(stroke / 10)) % 1;
  return {
    brush: brushSchema.parse({ size }),
    values: { diffuse: [shade, 0.2, 1 - shade], roughness: shade, bump: 0.6 },
  };
}

/** A point for each dab, which lie a tenth of the size apart. */
function pointsOf(stroke: number, size = 0.05) {
  const up = Math.asin(1.6 * ((0.618 * stroke) % 1) - 0.8);
  return Array.from({ length: DABS }, (_, dab) => {
    const normal = direction(2.4 * stroke + (0.201 * size * dab) / Math.cos(up), up);
    return {
      position: normal.map((at) => at / 2) as Vector3,
      normal,
      facing: normal,
      pressure: 1,
      lifted: false,
    };
  });
}

function projectWith(strokes: number) {
  const clouds = { source: { kind: 'generator', generator: { type: 'clouds' } } } as const;
  const paint = { source: { kind: 'paint' } } as const;
  const layers = [
    { kind: 'fill', id: 'base', name: 'Base', channels: { diffuse: clouds, roughness: clouds } },
    { kind: 'fill', id: 'paint', name: 'Paint', channels: { diffuse: paint, roughness: paint, bump: paint } },
  ] as const;
  const material = { id: 'm', name: 'm', slot: 'material', width: SIDE, height: SIDE, layers: [...layers] };
  const project = createProject({ mesh: { kind: 'file', file: MESH }, materials: [material] });
  for (let stroke = 0; stroke < strokes; stroke++)
    paintAt(project, PLACE, styleOf(stroke), encodePath(pointsOf(stroke)));
  return project;
}

const rounded = (value: number) => Number(value.toFixed(1));

type Variant = Partial<Omit<Style, 'brush'>> & { brush?: Partial<Brush> };

const anchorAt = (around: number) => ({
  position: direction(around, 0).map((at) => at / 2) as Vector3,
  normal: direction(around, 0),
  right: direction(around + Math.PI / 2, 0),
});

const VARIANTS: Record<string, Variant> = {
  'plain dab': {},
  'chalk with jitter': {
    brush: { tip: 'chalk', sizeJitter: 0.3, angleJitter: 180, positionJitter: 0.1, flowJitter: 0.5 },
  },
  'stamp with height': { brush: { tip: 'weld', follow: true } },
  'six radial copies': { brush: { radial: 6 } },
  wrapping: { brush: { wrap: true, size: 0.022 } },
  'stencil colors': {
    stencil: {
      file: STENCIL,
      use: 'colors',
      repeat: true,
      from: 'frame',
      projection: [
        [2, 0, 1, 0],
        [0, 2, 0, 0],
        [0, 0, 0.2, 1],
      ],
    },
  },
  clone: { clone: { from: anchorAt(1), to: anchorAt(0) } },
  path: { curve: { closed: false } },
};

async function paintStrokes(context: Context, project: Project, size: number, variant: Variant = {}) {
  const show = (shown: Project) =>
    evaluateMaterial(context, materialOnMesh(shown, 'm'), { preview: true, dragging: true });
  const [dabs, strokes, tiles]: number[][] = [[], [], []];
  let last = await show(project);
  for (let stroke = 0; stroke < 20; stroke++) {
    const began = performance.now();
    project = structuredClone(project);
    const plain = styleOf(stroke, size);
    const style = { ...plain, ...variant, brush: { ...plain.brush, ...variant.brush } };
    const { pass } = paintAt(project, PLACE, style, '');
    const points = pointsOf(5000 + stroke, size).map((point, dab) =>
      style.brush.wrap ? { ...point, ...pointOnTexture([0.97 + 0.00221 * dab, 0.05 * stroke]) } : point,
    );
    for (let count = 1; count <= DABS; count++) {
      pass!.strokes.splice(-1, 1, encodePath(points.slice(0, count)));
      const start = performance.now();
      const next = await show(project);
      dabs.push(performance.now() - start);
      tiles.push(changedRectangles(last.diffuse!, next.diffuse!)?.length ?? Infinity);
      last = next;
    }
    strokes.push(performance.now() - began);
  }
  const undo = await medianMilliseconds(9, () => {
    const layer = project.materials[0].layers[1];
    if (layer.kind === 'fill') layer.paint!.at(-1)!.strokes.pop();
    return show(structuredClone(project));
  });
  return {
    'dab ms': rounded(median(dabs)),
    '99th percentile': rounded(dabs.toSorted((a, b) => a - b)[Math.floor(0.99 * dabs.length)]),
    tiles: median(tiles),
    'stroke ms': rounded(median(strokes)),
    'undo ms': rounded(undo),
  };
}

async function open(strokes: number) {
  const path = join(WORK_FOLDER, `paint-${strokes}.veneer`);
  const { length } = await withContext(THREADS, async ({ files }) => {
    await saveProject(files, projectWith(strokes), path);
    return files.read(path);
  });
  const ms = await medianMilliseconds(3, () =>
    withContext(THREADS, async (context) =>
      evaluateMaterial(context, materialOnMesh(await openProject(context.files, path), 'm'), {
        preview: true,
      }),
    ),
  );
  const { seconds } = await measureProcess([
    ...VENEER,
    'export',
    path,
    '-o',
    join(WORK_FOLDER, 'paint'),
    '--threads',
    '2',
  ]);
  return {
    'file KB': Math.round(length / 1024),
    'open s': rounded(ms / 1000),
    'veneer export s': rounded(seconds),
  };
}

export async function run() {
  await withContext(THREADS, async (context) => {
    await saveMesh(context, MESH, sphere());
    // Lets the compiler warm up, so that the first strokes are not made to look slow.
    await paintStrokes(context, projectWith(0), 0.05);
    console.table({
      'first stroke': await paintStrokes(context, projectWith(0), 0.05),
      'thousandth stroke': await paintStrokes(context, projectWith(999), 0.05),
      'brush of 0.2': await paintStrokes(context, projectWith(0), 0.2),
    });
    const noise = createImage({ width: 1024, height: 1024 }, 3, 8);
    noise.data.forEach((_, at) => (noise.data[at] = 255 * random(1, at)));
    await saveImage(context, STENCIL, noise);
    const brushes: Record<string, object> = {};
    for (const [name, variant] of Object.entries(VARIANTS))
      brushes[name] = await paintStrokes(context, projectWith(0), 0.05, variant);
    console.table(brushes);
  });
  console.table({ 'no strokes': await open(0), '2,000 strokes': await open(2000) });
}
