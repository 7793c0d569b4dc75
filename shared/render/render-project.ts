import type { EvaluatedChannels } from '../channels/evaluated';
import { loadMesh } from '../formats/meshes/load-mesh';
import type { FloatImage, Size } from '../image/image';
import { step, type Context } from '../jobs/context';
import { evaluateMaterial } from '../layers/evaluate-material';
import { materialOfSlot } from '../layers/stack/material-slots';
import { materialOnMesh } from '../project/material-on-mesh';
import type { Project } from '../project/project';
import { loadTileLayout, materialsFor, splitTiles } from '../project/split-tiles';
import { tileProblems } from '../project/tile-problems';
import { renderChannels } from '../shading/software/render-channels';

interface RenderOptions {
  size: Size;
  /** The longest side at which materials are evaluated. A smaller material keeps its own size. */
  textureSize?: number;
  /** The id of a material, whose UV square is drawn instead of the camera's view. Of a UDIM material, the first tile. */
  unwrapped?: string;
  /** Warns of an image that is missing, and draws the rest. */
  lenient?: boolean;
}

/**
 * Renders a project without a GPU. The result is linear RGBA with straight alpha; encode it as sRGB for display.
 * @example const picture = await renderProject(context, project, { size: { width: 512, height: 512 } });
 */
export async function renderProject(
  context: Context,
  whole: Project,
  { textureSize = Infinity, lenient, size, unwrapped }: RenderOptions,
): Promise<FloatImage> {
  const loading = step(context, 0, 0.1, 'Loading the mesh');
  const layout = await loadTileLayout(loading, whole);
  tileProblems(whole, layout).forEach(context.warn);
  const project = splitTiles(whole, layout);
  const view = { size, unwrapped: unwrapped && (materialsFor(project, unwrapped).at(0)?.id ?? unwrapped) };
  const { slots } = await loadMesh(loading, project.mesh);
  const materials = [...new Set(slots.map((slot) => materialOfSlot(project, slot)))];
  const channels = new Map<string, EvaluatedChannels>();
  for (const [index, { id, name, width, height }] of materials.entries()) {
    const [start, end] = [index, index + 1].map((done) => 0.1 + (0.3 * done) / materials.length);
    const side = Math.min(Math.max(width, height), textureSize);
    channels.set(
      id,
      await evaluateMaterial(step(context, start, end, `Evaluating ${name}`), materialOnMesh(project, id), {
        size: side,
        lenient,
      }),
    );
  }
  return renderChannels(step(context, 0.4, 1, 'Rendering'), project, channels, view);
}
