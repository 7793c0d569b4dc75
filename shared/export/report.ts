// What a target cannot express. Each check gives a clause that follows the material's name.
import { hasSteepNormals } from '../mesh/steep-normals';
import { leavesUnitSquare } from '../mesh/uv-tiling';
import { LIMITS } from '../problems/limits';
import type { Problem } from '../problems/problem';
import type { Preset } from '../project/settings/export-preset';
import { TARGETS } from '../project/settings/export-targets';
import type { ExportMaterial } from './inputs/export-material';
import type { PlannedMap } from './maps/plan-maps';
import { channelsThatAre, lobeChanges, unreadInMtl } from './targets/channel-losses';
import { formatProblems } from './targets/format-support';
import { listOf, settingLosses, type ExportedMaterial } from './targets/setting-losses';

type Check = (each: ExportedMaterial) => string | false | (string | false)[];

function leftOut(each: ExportedMaterial): string | false {
  const { preset, mesh } = each;
  const names = channelsThatAre('left-out', each);
  if (names === '') return false;
  if (preset.material === 'gltf' && !mesh.uvs)
    return 'the mesh has no UVs, so the GLB gets average values and no textures; unwrap it to keep them';
  return `the ${preset.name} preset has no place for ${names}, so that is left out`;
}

function highlight({ shading: { model, specular }, preset, isLit }: ExportedMaterial): string | false {
  if (!isLit) return false;
  if (preset.shading === 'blinn-phong') {
    return (
      model !== 'blinn-phong' &&
      `the ${model === 'phong' ? 'Phong' : 'microfacet'} highlight is approximated by Blinn-Phong's`
    );
  }
  const shows = model !== 'microfacet' && specular.some((value) => value > 0);
  return (
    shows &&
    "the target's microfacet highlight keeps this one's width but not its specular color; choose the Microfacet model to preview it"
  );
}

function lost(each: ExportedMaterial): string | false {
  const names = listOf(settingLosses(each).map((loss) => loss.lost));
  return names !== '' && `the ${each.preset.name} preset cannot express ${names}`;
}

function needsSetupInEngine(each: ExportedMaterial): string | false {
  const loose = channelsThatAre('loose', each);
  const names = listOf([
    ...settingLosses(each).map(({ toSetUp }) => toSetUp),
    loose && `the map of ${loose}`,
  ]);
  return names !== '' && `no exported file carries this, so set up ${names} in the engine`;
}

function blurredTiling({ sideForTiling, width, height, target }: ExportedMaterial): string | false {
  const other = TARGETS[target].keepsTiling
    ? ''
    : ', or with the gltf, obj or godot preset, which keep a shared tiling as a transform';
  return (
    sideForTiling !== undefined &&
    `its tiled images lose detail at ${Math.max(width, height)} px, since every repeat is in the texture; export at ${Math.min(sideForTiling, LIMITS.imageSide)} px${other}`
  );
}

function outsideSquare({ mesh, slots }: ExportedMaterial): string | false {
  return (
    leavesUnitSquare(mesh, slots) &&
    'only faces within the unit square of UVs are lit, and the others repeat their lighting; unwrap the mesh to light each'
  );
}

/** A GLB does not say how its tangent frame is built, and readers differ. */
function frameProblems({
  name,
  mesh,
  slots,
  frame,
  signals,
  isUnwrapped,
  target,
}: ExportedMaterial): Problem[] {
  const isInDoubt = target === 'gltf' && frame === 'per-pixel' && signals.normal.inUse && isUnwrapped;
  if (!isInDoubt || !hasSteepNormals(mesh, slots)) return [];
  const message = `${name}: its mesh is smoothed across sharp edges, and its normal map suits Blender, Unity and Unreal; against dents, set Normals to per-vertex for Godot, or to normalized for three.js.`;
  return [{ code: 'frame-assumed', severity: 'note', message, material: name }];
}

const CONVERTED: Record<string, Check> = {
  'channel-left-out': leftOut,
  'tiling-blurred': blurredTiling,
  approximated: (each) => [highlight(each), ...lobeChanges(each)],
  'not-expressed': lost,
  'set-in-engine': needsSetupInEngine,
  'not-read': unreadInMtl,
};

const CHECKS: Record<Preset['shading'], Record<string, Check>> = {
  channels: { 'channel-left-out': leftOut, 'tiling-blurred': blurredTiling },
  lit: { 'shared-texels': outsideSquare },
  'metallic-roughness': CONVERTED,
  'blinn-phong': CONVERTED,
};

/** `material` is converted for the preset already. */
export function reportOn(material: ExportMaterial, preset: Preset, maps: PlannedMap[]): Problem[] {
  const { name, shading } = material;
  const each = { ...material, preset, maps, target: preset.material, isLit: shading.combine !== 'replace' };
  const ofMaterial = Object.entries(CHECKS[preset.shading]).flatMap(([code, check]) =>
    [check(each)]
      .flat()
      .flatMap((clause) => (clause ? { code, message: `${name}: ${clause}.`, material: name } : [])),
  );
  return [...formatProblems(preset.material, material, maps), ...ofMaterial, ...frameProblems(each)];
}
