// The shaders' compile-time constants. Each comes from a drop-down or a check box, never from a number or a channel's
// content, so that no drag compiles a shader.
import type { Appearance } from '@shared/shading/appearance';
import type { Scene } from '@shared/shading/scene';
import type { Defines } from '../../webgl/program';

export function displayDefines({ toneMapping, gamma }: Scene['display']): Defines {
  return {
    GAMMA: gamma,
    TONE_SOFT: toneMapping === 'soft',
    TONE_NEUTRAL: toneMapping === 'neutral',
    TONE_ACES: toneMapping === 'aces',
    TONE_REINHARD: toneMapping === 'reinhard',
  };
}

export function frameDefines({ tangentFrame }: Scene['display']): Defines {
  return { BITANGENT_PER_VERTEX: tangentFrame === 'per-vertex', CO_FRAME: tangentFrame === 'derivatives' };
}

/** For every pass that draws the mesh. */
export function meshDefines({ shading, sampling }: Appearance): Defines {
  return {
    DISPLACED: shading.relief === 'displacement',
    BORDER: sampling.wrapU === 'border' || sampling.wrapV === 'border',
    ALPHA_TESTED: shading.alphaMode !== 'opaque',
    PARALLAX: false,
    DIAGNOSTIC: false,
  };
}

export function materialDefines(
  material: Appearance,
  { display, lights }: Scene,
  diagnostic: boolean,
): Defines {
  const { model, lighting, relief, lean, toon } = material.shading;
  const shining = lights.filter(({ enabled }) => enabled);
  return {
    ...meshDefines(material),
    ...displayDefines(display),
    ...frameDefines(display),
    DIAGNOSTIC: diagnostic,
    PARALLAX: relief === 'parallax' && lighting === 'pixel',
    MICROFACET: model === 'microfacet',
    PHONG: model === 'phong',
    PER_VERTEX: lighting === 'vertex',
    // A number, because the preprocessor tests it.
    PER_FACE: Number(lighting === 'face'),
    LEAN: lean && lighting === 'pixel' && material.normalSpace === 'tangent',
    TOON: toon,
    LIGHTS: shining.length,
    SHADOWS: shining.filter(({ shadows }) => shadows).length,
    POSITIONAL_LIGHTS: shining.some(({ kind }) => kind !== 'directional'),
  };
}
