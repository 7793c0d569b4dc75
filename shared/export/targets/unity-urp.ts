// The Lit, Complex Lit and Unlit shaders of URP, with the keywords and blend states that its BaseShaderGUI derives.
import type { Context } from '../../jobs/context';
import type { Signal } from '../../project/settings/export-signals';
import { isOnSecondUvSet } from '../inputs/export-material';
import { meanOf, type FinishedMap, type FinishedMaterial } from './finished-material';
import { isMatte } from './reflectance';
import { slotMap } from './slots';
import { baseColorOf, BLEND, CULL, emissionOf, surfaceOf, type UnityMaterial } from './unity-material';

const SHADERS = {
  lit: '933532a4fcc9baf4fa0491de14d08ed7',
  complexLit: 'ee7e4c9a5f6364b688a332c67fc32cca',
  unlit: '650dd9526735d5b46b79224bc6e94025',
};

const SURFACES = {
  opaque: { queue: 2000, renderType: 'Opaque' },
  cutout: { queue: 2450, renderType: 'TransparentCutout' },
  blend: { queue: 3000, renderType: 'Transparent' },
};

export async function urpMaterial(context: Context, finished: FinishedMaterial): Promise<UnityMaterial> {
  const { material } = finished;
  const { shading, signals } = material;
  const map = (signal: Signal): FinishedMap | undefined => slotMap('unity-urp', finished, signal);
  const surface = surfaceOf(material);
  const [isCutOut, isBlended] = [surface === 'cutout', surface === 'blend'];
  // Glass keeps its whole highlight, and a faded surface does not.
  const isGlass = signals.transmission.inUse;
  const destination = isBlended ? BLEND.oneMinusSourceAlpha : BLEND.zero;
  const unlit: UnityMaterial = {
    shader: SHADERS.unlit,
    version: { script: 'd0353a89b1f911e48b9e16bdc9f2e058', number: 7 },
    ...SURFACES[surface],
    keywords: [
      isCutOut && '_ALPHATEST_ON',
      isBlended && '_SURFACE_TYPE_TRANSPARENT',
      isGlass && '_ALPHAPREMULTIPLY_ON',
    ],
    disabledPasses: isBlended ? ['DepthOnly', 'SHADOWCASTER'] : [],
    textures: { _BaseMap: map('diffuse') },
    floats: {
      _Surface: Number(isBlended),
      _Blend: 0,
      _BlendModePreserveSpecular: Number(isGlass),
      _AlphaClip: Number(isCutOut),
      _AlphaToMask: Number(isCutOut),
      _Cutoff: shading.alphaCutoff,
      _Cull: shading.twoSided ? CULL.off : CULL.back,
      _SrcBlend: isBlended && !isGlass ? BLEND.sourceAlpha : BLEND.one,
      _DstBlend: destination,
      _SrcBlendAlpha: BLEND.one,
      _DstBlendAlpha: destination,
      _ZWrite: Number(!isBlended),
    },
    colors: {
      _BaseColor: await baseColorOf(context, material, { diffuse: map('diffuse'), alpha: map('alpha') }),
    },
  };
  if (shading.combine === 'replace') return unlit;

  const [mask, glow, relief] = [map('roughness'), map('glow'), map('relief')];
  // Read from the first UV set, it would be blotches.
  const occlusion = isOnSecondUvSet(material, 'occlusion') ? undefined : map('occlusion');
  const coat = map('coat') ?? map('coatRoughness');
  const mean = async (signal: Signal): Promise<number> => (await meanOf(context, material, signal))[0];
  return {
    ...unlit,
    shader: signals.coat.inUse ? SHADERS.complexLit : SHADERS.lit,
    keywords: [
      ...unlit.keywords,
      mask && '_METALLICSPECGLOSSMAP',
      map('normal') && '_NORMALMAP',
      occlusion && '_OCCLUSIONMAP',
      glow && '_EMISSION',
      relief && '_PARALLAXMAP',
      signals.coat.inUse && (coat ? '_CLEARCOATMAP' : '_CLEARCOAT'),
      ...(isMatte(shading) ? ['_SPECULARHIGHLIGHTS_OFF', '_ENVIRONMENTREFLECTIONS_OFF'] : []),
    ],
    textures: {
      ...unlit.textures,
      _MetallicGlossMap: mask,
      _BumpMap: map('normal'),
      _OcclusionMap: occlusion,
      _EmissionMap: glow,
      _ParallaxMap: relief,
      _ClearCoatMap: coat,
    },
    floats: {
      ...unlit.floats,
      _WorkflowMode: 1,
      _Metallic: mask ? 1 : await mean('metallic'),
      // It multiplies the mask's alpha.
      _Smoothness: mask ? 1 : 1 - (await mean('roughness')),
      _SmoothnessTextureChannel: 0,
      _BumpScale: 1,
      _OcclusionStrength: 1,
      _Parallax: relief && shading.bumpHeight,
      _SpecularHighlights: Number(!isMatte(shading)),
      _EnvironmentReflections: Number(!isMatte(shading)),
      ...(signals.coat.inUse && {
        _ClearCoat: 1,
        _ClearCoatMask: coat ? 1 : await mean('coat'),
        _ClearCoatSmoothness: coat ? 1 : 1 - (await mean('coatRoughness')),
      }),
    },
    colors: { ...unlit.colors, _EmissionColor: glow && emissionOf(glow) },
  };
}
