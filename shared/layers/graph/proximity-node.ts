// How near each texel is to an edge or a crease, at a width that a smart mask chooses. Nothing is baked for it anew.
import { runTask, step, type Context } from '../../jobs/context';
import type { SurfaceMap } from '../blocks/surface';
import { filterSchema, type FilterInput } from '../filters';
import type { EdgeField } from '../generators/edges/edge-field';
import { edgeFieldTask } from '../generators/edges/edge-field.task';
import type { Features } from '../generators/generator';
import { bakedNode } from './baked-node';
import { applyFilters } from './filter-nodes';
import { createNode, identityOf, type Node } from './node';
import { warningNode, withInput, type Scope } from './scope';
import type { SourceContext } from './source-node';
import { withSurfaceMap } from './surface-node';
import { blend, scale } from './values';

/** In mesh sizes: one of the widths at which edges are measured. */
const FIELD_STEP = 0.003;
/** A typical ratio of a mesh's diagonal to its longest side. */
const DIAGONAL = 1.5;
/** How much of the curvature around a ridge is taken off it, which narrows the ridge and drops broad curves. */
const SURROUND_WEIGHT = 0.9;
/** Painted relief is shallow beside a real edge, and would hardly count without this. */
const RELIEF_GAINS = { ridges: 5, hollows: 14 };
/** The scale at which a high-poly's rounded edges are found, in widths, and how strongly they count. */
const ROUNDED = { share: 4, weight: 0.62 };

function filtered(scope: Scope, node: Node, filter: FilterInput): Node {
  return applyFilters(scope, node, [{ filter: filterSchema.parse(filter), kind: 'scalar' }], false);
}

/** A length in mesh sizes as a filter's radius in texture widths. */
function radiusOf({ stretch }: SurfaceMap, length: number): number {
  return Math.min(Math.max(length / stretch, 0.0001), 0.5);
}

function meshEdgesNode(scope: Scope, map: SurfaceMap, { sign, width }: Features): Node | undefined {
  // Edges are measured in steps of half an octave, so that dragging the width reuses their fields.
  const measured = 2 ** (Math.ceil(2 * Math.log2(width / FIELD_STEP)) / 2) * FIELD_STEP;
  const name = JSON.stringify(['edges', identityOf(map.mesh.positions), map.scale, sign, measured]);
  const load = (context: Context): Promise<EdgeField> =>
    context.cache.obtain(name, () =>
      runTask(step(context, 0, 1, 'Finding edges'), edgeFieldTask, {
        mesh: map.mesh,
        sign,
        width: measured / map.scale,
      }),
    );
  return withInput(scope, { name, load }, (field: EdgeField) => {
    const surface = createNode('surface', [], { map, frame: false });
    return createNode(
      'edgeProximity',
      [surface],
      { map, field, narrowing: measured / width },
      { costly: true },
    );
  });
}

/** The baked curvature, brought from its own radius to the wanted width by a difference of Gaussians. */
function bakedEdgesNode(scope: Scope, map: SurfaceMap, { sign, width }: Features): Node | undefined {
  const curvature = bakedNode(scope, 'curvature');
  if (!curvature) return undefined;
  const signed = scale(curvature, { gains: [2 * sign], biases: [-sign], saturate: true });
  const baked = DIAGONAL * scope.curvature.radius;
  const [near, around] = [Math.max(width - baked / 4, 0), 3 * width];
  const blurred = (sigma: number, weight: number): Node =>
    scale(sigma > 0 ? filtered(scope, signed, { type: 'blur', radius: radiusOf(map, sigma) }) : signed, {
      gains: [weight],
      biases: [0],
    });
  // About what a blur leaves of the peak at a sharp edge, which the gain brings back to 1.
  const peak = (sigma: number): number => 1 / (1 + (2 * sigma) / baked);
  const gain = 1 / (peak(near) - SURROUND_WEIGHT * peak(around));
  return blend(blurred(near, gain), blurred(around, SURROUND_WEIGHT * gain), 'subtract', 'unit');
}

/** A high-poly's sharp edges, and more faintly its rounded ones. */
function highPolyEdgesNode(scope: Scope, map: SurfaceMap, features: Features): Node | undefined {
  const sharp = bakedEdgesNode(scope, map, features);
  const rounded = bakedEdgesNode(scope, map, { ...features, width: ROUNDED.share * features.width });
  return rounded && blend(sharp, scale(rounded, { gains: [ROUNDED.weight], biases: [0] }), 'lighten', 'unit');
}

/** Only the bake sees the crease where one part runs into another. Occlusion tells that from an open, gentle hollow. */
function junctionsNode(scope: Scope, map: SurfaceMap, features: Features): Node | undefined {
  const [creases, occlusion] = [bakedEdgesNode(scope, map, features), bakedNode(scope, 'ao')];
  const shelter = occlusion && scale(occlusion, { gains: [-3], biases: [2.6], saturate: true });
  return creases && shelter && blend(creases, shelter, 'multiply', 'unit');
}

function reliefNodes(
  { scope, below, bumpHeight }: SourceContext,
  map: SurfaceMap,
  { sign, width }: Features,
): (Node | undefined)[] {
  const radius = radiusOf(map, width);
  const showing = (direction: number): 'ridges' | 'hollows' => (direction > 0 ? 'ridges' : 'hollows');
  const [bump, normal] = [below('bump'), below('normal')];
  const height = Math.min(RELIEF_GAINS[showing(sign)] * Math.abs(bumpHeight), 100);
  const ofBump = { type: 'curvature-from-height', height, radius, show: showing(sign * bumpHeight) } as const;
  const nodes = bump.uniform ? [] : [filtered(scope, bump, ofBump)];
  if (normal.uniform) return nodes;
  if (scope.material.normalSpace === 'tangent') {
    return [
      ...nodes,
      filtered(scope, normal, { type: 'curvature-from-normals', radius: radius / 2, show: showing(sign) }),
    ];
  }
  const message = `Smart masks cannot follow the object-space normals of "${scope.material.name}"; convert its normals to tangent space.`;
  return [...nodes, warningNode(scope, { code: 'object-normals-ignored', message })];
}

/** From 0 to 1, or undefined where there is nothing to follow. */
export function proximityNode(site: SourceContext, features: Features): Node | undefined {
  const { scope } = site;
  const { ofMesh, ofLayersBelow, sign } = features;
  const { isOfHighPoly } = scope.curvature;
  return withSurfaceMap(scope, (map) =>
    [
      // A high-poly replaces the mesh's own edges, which are then only its facets.
      ofMesh ? (isOfHighPoly ? highPolyEdgesNode : meshEdgesNode)(scope, map, features) : undefined,
      ofMesh && !isOfHighPoly && sign < 0 ? junctionsNode(scope, map, features) : undefined,
      ...(ofLayersBelow ? reliefNodes(site, map, features) : []),
    ].reduce((all, node) => (node ? blend(all, node, 'lighten', 'unit') : all), undefined),
  );
}
