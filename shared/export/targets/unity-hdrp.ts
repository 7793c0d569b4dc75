// The Lit and Unlit shaders of HDRP, with the keywords and render states that its LitAPI and BaseUnlitAPI derive.
import type { Context } from '../../jobs/context';
import type { Signal } from '../../project/settings/export-signals';
import { isOnSecondUvSet } from '../inputs/export-material';
import { meanOf, type FinishedMap, type FinishedMaterial } from './finished-material';
import { iorOf } from './reflectance';
import { slotMap } from './slots';
import { baseColorOf, BLEND, CULL, emissionOf, surfaceOf, type UnityMaterial } from './unity-material';

const SHADERS = { lit: '6e4ae4064600d784cac1e41a9e6f2e59', unlit: 'c4edd00ff2db5b24391a4fcb1762e459' };

/** A lit, opaque surface has a later queue, in which it receives decals. */
const SURFACES = {
  opaque: { queue: 2000, litQueue: 2225, renderType: undefined },
  cutout: { queue: 2450, litQueue: 2475, renderType: 'TransparentCutout' },
  blend: { queue: 3000, litQueue: 3000, renderType: 'Transparent' },
};

const DEPTH_TEST = { equal: 3, lessOrEqual: 4 };
const MATERIAL_ID = { standard: 1, anisotropy: 2 };
const THIN_REFRACTION = { model: 3, meters: 0.005 };

export const HDRP_MAX_IOR = 2.5;

export async function hdrpMaterial(context: Context, finished: FinishedMaterial): Promise<UnityMaterial> {
  const { material } = finished;
  const { shading, signals } = material;
  const map = (signal: Signal): FinishedMap | undefined => slotMap('unity-hdrp', finished, signal);
  const surface = surfaceOf(material);
  const { litQueue, ...drawing } = SURFACES[surface];
  const [isCutOut, isBlended] = [surface === 'cutout', surface === 'blend'];
  const cull = shading.twoSided ? CULL.off : CULL.back;
  const destination = isBlended ? BLEND.oneMinusSourceAlpha : BLEND.zero;
  const color = await baseColorOf(context, material, { diffuse: map('diffuse'), alpha: map('alpha') });
  const unlit: UnityMaterial = {
    shader: SHADERS.unlit,
    version: { script: 'da692e001514ec24dbc4cca1949ff7e8', number: 13 },
    ...drawing,
    keywords: [
      isCutOut && '_ALPHATEST_ON',
      shading.twoSided && '_DOUBLESIDED_ON',
      ...(isBlended ? ['_SURFACE_TYPE_TRANSPARENT', '_ENABLE_FOG_ON_TRANSPARENT'] : []),
    ],
    disabledPasses: [
      'MOTIONVECTORS',
      'TransparentDepthPrepass',
      'TransparentDepthPostpass',
      'TransparentBackface',
      'RayTracingPrepass',
    ],
    textures: { _UnlitColorMap: map('diffuse') },
    floats: {
      _SurfaceType: Number(isBlended),
      _BlendMode: 0,
      _AlphaCutoffEnable: Number(isCutOut),
      _AlphaCutoff: shading.alphaCutoff,
      _DoubleSidedEnable: Number(shading.twoSided),
      _CullMode: cull,
      _SrcBlend: BLEND.one,
      _DstBlend: destination,
      _AlphaSrcBlend: BLEND.one,
      _AlphaDstBlend: destination,
      _ZWrite: Number(!isBlended),
      _ZTestDepthEqualForOpaque: isBlended ? DEPTH_TEST.lessOrEqual : DEPTH_TEST.equal,
    },
    colors: { _UnlitColor: color },
  };
  if (shading.combine === 'replace') return unlit;

  const [mask, glow] = [map('roughness'), map('glow')];
  const [isGlass, isAnisotropic] = [signals.transmission.inUse, signals.anisotropy.inUse];
  const glowsOnSecondSet = glow && isOnSecondUvSet(material, 'glow');
  const mean = async (signal: Signal): Promise<number> => (await meanOf(context, material, signal))[0];
  const factorOf = async (signal: Signal): Promise<number> => (map(signal) ? 1 : mean(signal));
  return {
    ...unlit,
    shader: SHADERS.lit,
    queue: litQueue,
    keywords: [
      ...unlit.keywords,
      '_DISABLE_SSR_TRANSPARENT',
      '_NORMALMAP_TANGENT_SPACE',
      mask && '_MASKMAP',
      map('normal') && '_NORMALMAP',
      glow && '_EMISSIVE_COLOR_MAP',
      signals.coat.inUse && '_MATERIAL_FEATURE_CLEAR_COAT',
      isAnisotropic && '_MATERIAL_FEATURE_ANISOTROPY',
      map('anisotropy') && '_ANISOTROPYMAP',
      map('anisotropyDirection') && '_TANGENTMAP',
      isGlass && '_REFRACTION_THIN',
      isGlass && map('diffuse') && '_TRANSMITTANCECOLORMAP',
    ],
    textures: {
      _BaseColorMap: map('diffuse'),
      _MaskMap: mask,
      _NormalMap: map('normal'),
      _EmissiveColorMap: glow,
      _CoatMaskMap: map('coat'),
      _AnisotropyMap: map('anisotropy'),
      _TangentMap: map('anisotropyDirection'),
      _TransmittanceColorMap: isGlass ? map('diffuse') : undefined,
    },
    floats: {
      ...unlit.floats,
      _CullModeForward: cull,
      _ZTestGBuffer: isCutOut ? DEPTH_TEST.equal : DEPTH_TEST.lessOrEqual,
      _EnableBlendModePreserveSpecularLighting: Number(isGlass),
      _MaterialID: isAnisotropic ? MATERIAL_ID.anisotropy : MATERIAL_ID.standard,
      _Metallic: mask ? 1 : await mean('metallic'),
      _Smoothness: mask ? 1 : 1 - (await mean('roughness')),
      // This switches off occlusion that would be read from the wrong UV set.
      _AORemapMin: Number(isOnSecondUvSet(material, 'occlusion')),
      _NormalScale: 1,
      // Without the exposure's weight a glow of 1 is white on the screen, and not one nit.
      _EmissiveExposureWeight: glow && 0,
      _UVEmissive: glow && Number(glowsOnSecondSet),
      _CoatMask: await factorOf('coat'),
      _Anisotropy: await factorOf('anisotropy'),
      ...(isGlass && {
        _RefractionModel: THIN_REFRACTION.model,
        _ATDistance: THIN_REFRACTION.meters,
        _Ior: Math.min(iorOf(shading), HDRP_MAX_IOR),
      }),
    },
    colors: {
      _BaseColor: color,
      _EmissiveColor: glow && emissionOf(glow),
      _UVMappingMaskEmissive: glowsOnSecondSet ? [0, 1, 0, 0] : undefined,
      _TransmittanceColor: isGlass ? [color[0], color[1], color[2], 1] : undefined,
    },
  };
}
