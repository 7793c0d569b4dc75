// The shaders' compile-time constants. Each comes from a drop-down or a check box, never from a number or a channel's
// content, so that no drag compiles a shader.
import { LOBES } from '@shared/channels/channels';
import { channelsInUse } from '@shared/layers/stack/channels-in-use';
import type { Material } from '@shared/layers/stack/material';
import type { Appearance } from '@shared/shading/appearance';
import { lobesOf, type Lobes } from '@shared/shading/lobes';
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

/** By the layers' switches, since a channel's image comes and goes as an opacity is dragged to 0. */
export function lobesOfMaterial(material: Material): Lobes {
  return lobesOf(material.shading, channelsInUse(material));
}

/** Numbers, so that the preprocessor leaves out the code and the uniforms of a lobe that is off. */
function lobeDefines(material: Material): Defines {
  const lobes = lobesOfMaterial(material);
  return Object.fromEntries(LOBES.map((lobe) => [lobe.toUpperCase(), Number(lobes[lobe])]));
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

export function depthDefines(material: Material): Defines {
  return { ...meshDefines(material), TRANSMISSION: Number(lobesOfMaterial(material).transmission) };
}

export function materialDefines(
  material: Material,
  { display, lights }: Scene,
  diagnostic: boolean,
): Defines {
  const { model, lighting, relief, lean, toon } = material.shading;
  const shining = lights.filter(({ enabled }) => enabled);
  return {
    ...meshDefines(material),
    ...displayDefines(display),
    ...frameDefines(display),
    ...lobeDefines(material),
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
