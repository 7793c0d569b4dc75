// A material as a graph of Unreal's material expressions, which unreal-import.py builds.
import type { Lobe } from '../../channels/channels';
import { textureTransformOf } from '../../formats/meshes/write/texture-transform';
import type { Context } from '../../jobs/context';
import { toDigits } from '../../math/rounding';
import { SIGNAL_INFO, type Signal } from '../../project/settings/export-signals';
import { isOnSecondUvSet, type ExportMaterial } from '../inputs/export-material';
import { meanOf, type FinishedMap, type FinishedMaterial } from './finished-material';
import { iorOf, isMatte, MAX_REFLECTANCE, reflectanceOf, USUAL_IOR } from './reflectance';
import { slotMap } from './slots';

interface Expression {
  /** Its class, without the MaterialExpression in front. */
  node: string;
  /** The pin that is read. The default is the first. */
  output?: string;
  parameter?: string;
  texture?: string;
  values?: Record<string, number | number[]>;
  inputs?: Inputs;
}

/** By the names of the pins. An empty name is a node's first pin. */
type Inputs = Record<string, Expression | undefined>;

export interface UnrealGraph {
  properties: Record<string, string | number | boolean>;
  inputs: Inputs;
  /** Nodes that are outputs themselves. */
  outputs: Expression[];
}

const SHADING_MODELS = { transmission: 'THIN_TRANSLUCENT', coat: 'CLEAR_COAT', sheen: 'CLOTH' } as const;

const scalar = (parameter: string, value: number): Expression => ({
  node: 'ScalarParameter',
  parameter,
  values: { default_value: toDigits(value, 6) },
});
const ONE: Expression = { node: 'Constant', values: { r: 1 } };
const times = (A: Expression, B: Expression): Expression => ({ node: 'Multiply', inputs: { A, B } });
const oneMinus = (input: Expression): Expression => ({ node: 'OneMinus', inputs: { '': input } });

/** A material has one shading model, so of these lobes only the first shows. */
export function exclusiveLobes({ signals }: ExportMaterial): (keyof typeof SHADING_MODELS & Lobe)[] {
  return (['transmission', 'coat', 'sheen'] as const).filter((lobe) => signals[lobe].inUse);
}

function coordinatesOf(material: ExportMaterial, signal: Signal): Expression | undefined {
  if (isOnSecondUvSet(material, signal))
    return { node: 'TextureCoordinate', values: { coordinate_index: 1 } };
  if (!material.meshTransform) return undefined;
  const { scale, offset } = textureTransformOf(material.meshTransform);
  const A = { node: 'TextureCoordinate', values: { u_tiling: scale[0], v_tiling: scale[1] } };
  return {
    node: 'Add',
    inputs: { A, B: { node: 'Constant2Vector', values: { r: offset[0], g: offset[1] } } },
  };
}

export async function unrealGraph(
  context: Context,
  finished: FinishedMaterial,
  assetOf: (map: FinishedMap) => string,
): Promise<UnrealGraph> {
  const { material } = finished;
  const { shading, signals } = material;
  function sampled(signal: Signal): Expression | undefined {
    const map = slotMap('unreal', finished, signal);
    return (
      map && {
        node: 'TextureSampleParameter2D',
        parameter: isOnSecondUvSet(material, signal) ? `${map.name} (UV 1)` : map.name,
        texture: assetOf(map),
        output: SIGNAL_INFO[signal].kind === 'scalar' ? 'RGBA'[map.at] : 'RGB',
        inputs: { '': coordinatesOf(material, signal) },
      }
    );
  }
  async function valueOf(signal: Signal): Promise<Expression> {
    const texture = sampled(signal);
    if (texture) return texture;
    const mean = await meanOf(context, material, signal);
    const parameter = `${SIGNAL_INFO[signal].label} value`;
    if (SIGNAL_INFO[signal].kind === 'scalar') return scalar(parameter, mean[0]);
    return { node: 'VectorParameter', parameter, values: { default_value: [...mean, 1] } };
  }

  const isLit = shading.combine !== 'replace';
  const [lobe] = exclusiveLobes(material) as (keyof typeof SHADING_MODELS | undefined)[];
  const alpha = signals.alpha.inUse ? await valueOf('alpha') : undefined;
  const isCutOut = !!alpha && shading.alphaMode === 'cutout' && lobe !== 'transmission';
  const isBlended = lobe === 'transmission' || (!!alpha && !isCutOut);
  const diffuse = await valueOf('diffuse');
  const color = shading.vertexColors ? times(diffuse, { node: 'VertexColor' }) : diffuse;
  const properties = {
    blend_mode: `BlendMode.BLEND_${isCutOut ? 'MASKED' : isBlended ? 'TRANSLUCENT' : 'OPAQUE'}`,
    shading_model: `MaterialShadingModel.MSM_${!isLit ? 'UNLIT' : lobe ? SHADING_MODELS[lobe] : 'DEFAULT_LIT'}`,
    two_sided: shading.twoSided,
    ...(isCutOut && { opacity_mask_clip_value: shading.alphaCutoff }),
    // The default mode has no highlights.
    ...(isBlended && {
      translucency_lighting_mode: 'TranslucencyLightingMode.TLM_SURFACE_PER_PIXEL_LIGHTING',
    }),
  };
  const opacity = { [isCutOut ? 'OpacityMask' : 'Opacity']: alpha };
  if (!isLit) return { properties, inputs: { EmissiveColor: color, ...opacity }, outputs: [] };

  const [glow, glowMap] = [sampled('glow'), slotMap('unreal', finished, 'glow')];
  const hasOwnReflectance = isMatte(shading) || iorOf(shading) !== USUAL_IOR;
  const metallic = await valueOf('metallic');
  const inputs: Inputs = {
    BaseColor: color,
    Metallic: metallic,
    Roughness: await valueOf('roughness'),
    Specular: hasOwnReflectance
      ? scalar('Specular', Math.min(reflectanceOf(shading) / MAX_REFLECTANCE.unreal, 1))
      : undefined,
    Normal: sampled('normal'),
    AmbientOcclusion: sampled('occlusion'),
    EmissiveColor: glow && times(glow, scalar('Glow strength', glowMap?.peak ?? 1)),
    ...opacity,
    Anisotropy: signals.anisotropy.inUse ? await valueOf('anisotropy') : undefined,
    Tangent: sampled('anisotropyDirection'),
    ...(lobe === 'coat' && {
      ClearCoat: await valueOf('coat'),
      ClearCoatRoughness: await valueOf('coatRoughness'),
    }),
    // Cloth takes its fuzz color and its amount from these two.
    ...(lobe === 'sheen' && { SubsurfaceColor: await valueOf('sheen'), ClearCoat: ONE }),
  };
  if (lobe !== 'transmission') return { properties, inputs, outputs: [] };

  // Opacity is the share of the pane that scatters light, and the rest is tinted where the pane is.
  const solid = oneMinus(times(await valueOf('transmission'), oneMinus(metallic)));
  const tint = alpha ? { node: 'LinearInterpolate', inputs: { A: ONE, B: color, Alpha: alpha } } : color;
  return {
    properties,
    inputs: { ...inputs, Opacity: alpha ? times(alpha, solid) : solid },
    outputs: [{ node: 'ThinTranslucentMaterialOutput', inputs: { '': tint } }],
  };
}
