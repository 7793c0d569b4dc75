// The shaders' compile-time constants. Each follows a list or a check box, never a number or a channel's content,
// so that no drag can need a new program.
import type { Appearance } from '@shared/shading/appearance';
import type { Scene } from '@shared/shading/scene';

type Switches = Record<string, boolean | number>;

export function displaySwitches({ toneMapping, gamma }: Scene['display']): Switches {
  return {
    GAMMA: gamma,
    TONE_SOFT: toneMapping === 'soft',
    TONE_NEUTRAL: toneMapping === 'neutral',
    TONE_ACES: toneMapping === 'aces',
    TONE_REINHARD: toneMapping === 'reinhard',
  };
}

export function frameSwitches({ tangentFrame }: Scene['display']): Switches {
  return { BITANGENT_PER_VERTEX: tangentFrame === 'per-vertex', CO_FRAME: tangentFrame === 'derivatives' };
}

/** For every pass that draws the mesh. */
export function meshSwitches({ shading, sampling }: Appearance): Switches {
  return {
    DISPLACED: shading.relief === 'displacement',
    BORDER: sampling.wrapU === 'border' || sampling.wrapV === 'border',
    SEE_THROUGH: shading.alphaMode !== 'opaque',
    PARALLAX: false,
    DIAGNOSTIC: false,
  };
}

export function materialSwitches(
  material: Appearance,
  { display, lights }: Scene,
  diagnostic: boolean,
): Switches {
  const { model, lighting, relief, lean, toon } = material.shading;
  const shining = lights.filter(({ enabled }) => enabled);
  return {
    ...meshSwitches(material),
    ...displaySwitches(display),
    ...frameSwitches(display),
    DIAGNOSTIC: diagnostic,
    PARALLAX: relief === 'parallax' && lighting === 'pixel',
    MICROFACET: model === 'microfacet',
    PHONG: model === 'phong',
    PER_VERTEX: lighting === 'vertex',
    PER_FACE: lighting === 'face',
    LEAN: lean && lighting === 'pixel' && material.normalSpace === 'tangent',
    TOON: toon,
    LIGHTS: shining.length,
    SHADOWS: shining.filter(({ shadows }) => shadows).length,
    NEARBY_LIGHTS: shining.some(({ kind }) => kind !== 'directional'),
  };
}
