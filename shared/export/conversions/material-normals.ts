import type { FloatImage } from '../../image/image';
import type { Context } from '../../jobs/context';
import { createNode, type Node } from '../../layers/graph/node';
import { blend, constant } from '../../layers/graph/values';
import { convertNormals } from '../../normal-math/convert-normals';
import { readerOf } from '../inputs/evaluate-formulas';
import { transformOf, withSignals, type ExportMaterial } from '../inputs/export-material';
import { formulaOf, nodeOfImage } from '../inputs/formula';
import { isConstant } from '../inputs/constants';

type NormalSpace = ExportMaterial['frame'];

function inFrame(material: ExportMaterial, to: NormalSpace): ExportMaterial {
  const { frame: from, mesh, slots, signals, name, width, height } = material;
  // A tiling map lies on many triangles, each with a frame of its own, so no encoding suits it better.
  const tiles = !material.isUnwrapped || transformOf(material, 'normal') !== undefined;
  const isKept = from === to || !signals.normal.inUse || (from !== 'object' && to !== 'object' && tiles);
  if (isKept) return { ...material, frame: to };
  async function use(context: Context, source: FloatImage): Promise<Node> {
    const { normals, problem } = await convertNormals(context, source, {
      mesh,
      slots,
      from,
      to,
      size: { width, height },
      inPlace: true,
    });
    if (problem) context.warn({ ...problem, material: name, message: `${name}: ${problem.message}` });
    return nodeOfImage(normals);
  }
  const read = readerOf(material, { input: formulaOf(signals.normal.read), use, isLocal: true });
  return { ...withSignals(material, { normal: { read } }), frame: to };
}

function withBumpFolded(original: ExportMaterial, tangentFrame: NormalSpace): ExportMaterial {
  if (!original.shading.bumpTilts) return withSignals(original, { bump: { inUse: false } });
  const material = original.frame === 'object' ? inFrame(original, tangentFrame) : original;
  const { signals, shading, sampling } = material;
  const slopes = { height: shading.bumpHeight, wraps: sampling.wrapU === 'repeat' };
  const ofBump = {
    input: formulaOf(signals.bump.read),
    isLocal: true,
    use: (_: Context, image: FloatImage): Node =>
      isConstant(image)
        ? constant([0, 0, 1])
        : createNode('bumpNormals', [], { image, ...slopes }, { components: 3 }),
  };
  const reoriented = {
    inputs: [formulaOf(signals.normal.read), ofBump],
    combine: ([base, detail]: Node[]) =>
      detail.uniform ? base : blend(base, detail, 'reoriented', 'vector'),
  };
  const read = readerOf(material, signals.normal.inUse ? reoriented : ofBump);
  return withSignals(material, { normal: { inUse: true, read }, bump: { inUse: false } });
}

/** The normal signal, encoded for a frame, and with the bump in it if the target takes no height. */
export function convertMaterialNormals(
  material: ExportMaterial,
  to: NormalSpace,
  foldsBump: boolean,
): ExportMaterial {
  if (!foldsBump || !material.signals.bump.inUse) return inFrame(material, to);
  return inFrame(withBumpFolded(material, to === 'object' ? 'per-pixel' : to), to);
}
