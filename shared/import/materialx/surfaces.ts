// The four surface shaders, as channels and shading. Defaults are those of MaterialX 1.39.
import type { Shading } from '../../appearance/shading';
import type { Channel } from '../../channels/channels';
import { clamp } from '../../math/scalar';
import type { NodeReader } from './node-reader';
import { constant, divide, fixedValue, isExactly, mix, multiply, type Term } from './terms';

export interface Surface {
  channels: Partial<Record<Channel, Term>>;
  shading: Partial<Shading>;
  /** The height that the surface is moved by, in the mesh's units. */
  displacement?: Term;
}

/** Inputs that Veneer cannot shade, each with the value at which it does nothing. */
type Unshaded = Record<string, number>;

const COAT_IOR = 1.5;
const DIELECTRIC_F0 = 0.04;

function noteUnshaded(node: NodeReader, inputs: Unshaded, unless?: Term): void {
  if (unless && isExactly(unless, 0)) return;
  for (const [name, neutral] of Object.entries(inputs))
    if (!isExactly(node.input(name, neutral), neutral)) node.lacks(`the input ${name}`);
}

function direction(node: NodeReader, name: string): Term {
  return node.input(name, [0, 0, 1], { isTangent: true });
}

/** A setting has one value for the whole material. */
function setting(node: NodeReader, name: string, fallback: number): number {
  const term = node.input(name, fallback);
  if (!fixedValue(term)) node.lacks(`${name} that varies`);
  return term.value?.[0] ?? fallback;
}

/** An index below 1, such as the 0 that turns the highlight off, reflects as its inverse does. */
function iorOf(node: NodeReader, name: string): number {
  const ior = setting(node, name, 1.5);
  return ior <= 0 ? 1 : clamp(Math.max(ior, 1 / ior), 1, 100);
}

function noteTangent(node: NodeReader, name: string, anisotropy: Term): void {
  if (isExactly(anisotropy, 0)) return;
  if (fixedValue(node.input(name, [1, 0, 0], { isTangent: true }))?.join() !== '1,0,0')
    node.lacks(`the input ${name}`);
}

/** Autodesk's Standard Surface and OpenPBR are layered alike, under other names. */
const STANDARD = {
  base: 'base',
  metallic: 'metalness',
  specular: 'specular',
  ior: 'specular_IOR',
  anisotropy: 'specular_anisotropy',
  transmission: 'transmission',
  subsurface: 'subsurface',
  sheen: 'sheen',
  sheenColor: 'sheen_color',
  sheenRoughness: 'sheen_roughness',
  coat: 'coat',
  coatIor: 'coat_IOR',
  coatNormal: 'coat_normal',
  emission: 'emission',
  opacity: 'opacity',
  thinWalled: 'thin_walled',
  normal: 'normal',
  tangent: 'tangent',
  defaults: { roughness: 0.2, subsurfaceColor: 1, sheenRoughness: 0.3, coatRoughness: 0.1, coatIor: 1.5 },
  unshaded: { diffuse_roughness: 0, subsurface: 0, thin_film_thickness: 0 } as Unshaded,
  unshadedOfCoat: { coat_anisotropy: 0, coat_affect_color: 0, coat_affect_roughness: 0 } as Unshaded,
  unshadedOfGlass: {
    transmission_depth: 0,
    transmission_scatter: 0,
    transmission_dispersion: 0,
    transmission_extra_roughness: 0,
  } as Unshaded,
};

const OPEN_PBR: typeof STANDARD = {
  base: 'base_weight',
  metallic: 'base_metalness',
  specular: 'specular_weight',
  ior: 'specular_ior',
  anisotropy: 'specular_roughness_anisotropy',
  transmission: 'transmission_weight',
  subsurface: 'subsurface_weight',
  sheen: 'fuzz_weight',
  sheenColor: 'fuzz_color',
  sheenRoughness: 'fuzz_roughness',
  coat: 'coat_weight',
  coatIor: 'coat_ior',
  coatNormal: 'geometry_coat_normal',
  emission: 'emission_luminance',
  opacity: 'geometry_opacity',
  thinWalled: 'geometry_thin_walled',
  normal: 'geometry_normal',
  tangent: 'geometry_tangent',
  defaults: { roughness: 0.3, subsurfaceColor: 0.8, sheenRoughness: 0.5, coatRoughness: 0, coatIor: 1.6 },
  unshaded: { base_diffuse_roughness: 0, subsurface_weight: 0, thin_film_weight: 0 },
  unshadedOfCoat: { coat_roughness_anisotropy: 0, coat_darkening: 1 },
  unshadedOfGlass: { transmission_depth: 0, transmission_scatter: 0, transmission_dispersion_scale: 0 },
};

function layered(node: NodeReader, names: typeof STANDARD): Surface {
  const { input } = node;
  const { defaults } = names;
  const [metallic, transmission, coat, anisotropy] = [
    names.metallic,
    names.transmission,
    names.coat,
    names.anisotropy,
  ].map((name) => input(name));
  noteUnshaded(node, names.unshaded);
  noteUnshaded(node, names.unshadedOfCoat, coat);
  if (!isExactly(coat, 0) && !isExactly(input(names.coatIor, defaults.coatIor), COAT_IOR))
    node.lacks(`a ${names.coatIor} other than ${COAT_IOR}`);
  noteUnshaded(node, names.unshadedOfGlass, transmission);
  noteTangent(node, names.tangent, anisotropy);
  const tint = input('specular_color', 1);
  const isMetal = isExactly(metallic, 1);
  if (isMetal && !isExactly(tint, 1)) node.lacks("specular_color as a metal's edge tint");
  // An input that a weight of 0 turns off is not read, so that its images need not exist.
  const weighed = (below: Term | number, name: string, fallback: number, weight: Term): Term =>
    mix(below, isExactly(weight, 0) ? 0 : input(name, fallback), weight);
  const base = multiply(input('base_color', 0.8), input(names.base, 1));
  const scattered = weighed(base, 'subsurface_color', defaults.subsurfaceColor, input(names.subsurface));
  const color = mix(weighed(scattered, 'transmission_color', 1, transmission), base, metallic);
  const scaled = (name: string, weight: Term): Term =>
    isExactly(weight, 0) ? weight : multiply(input(name, 1), weight);
  const opacity = input(names.opacity, 1);
  return {
    channels: {
      diffuse: multiply(color, weighed(1, 'coat_color', 1, coat)),
      ...{ metallic, transmission, coat, anisotropy },
      roughness: input('specular_roughness', defaults.roughness),
      gloss: isMetal ? undefined : multiply(tint, input(names.specular, 1)),
      normal: direction(node, names.normal),
      alpha: opacity.step?.of ?? opacity,
      glow: scaled('emission_color', input(names.emission)),
      anisotropyAngle: input('specular_rotation'),
      coatRoughness: input('coat_roughness', defaults.coatRoughness),
      coatNormal: direction(node, names.coatNormal),
      sheen: scaled(names.sheenColor, input(names.sheen)),
      sheenRoughness: input(names.sheenRoughness, defaults.sheenRoughness),
    },
    shading: {
      ior: iorOf(node, names.ior),
      twoSided: setting(node, names.thinWalled, 0) !== 0,
      ...(opacity.step && { alphaMode: 'cutout', alphaCutoff: clamp(opacity.step.threshold, 0, 1) }),
    },
  };
}

function gltfPbr(node: NodeReader): Surface {
  const { input } = node;
  const [transmission, anisotropy] = [input('transmission'), input('anisotropy_strength')];
  noteUnshaded(node, { iridescence: 0 });
  noteUnshaded(node, { thickness: 0, attenuation_color: 1, dispersion: 0 }, transmission);
  noteTangent(node, 'tangent', anisotropy);
  const alphaMode = (['opaque', 'cutout', 'blend'] as const)[setting(node, 'alpha_mode', 0)] ?? 'blend';
  return {
    channels: {
      ...{ transmission, anisotropy },
      diffuse: input('base_color', 1),
      metallic: input('metallic', 1),
      roughness: input('roughness', 1),
      gloss: multiply(input('specular_color', 1), input('specular', 1)),
      normal: direction(node, 'normal'),
      occlusion: input('occlusion', 1),
      alpha: alphaMode === 'opaque' ? undefined : input('alpha', 1),
      glow: multiply(input('emissive'), input('emissive_strength', 1)),
      anisotropyAngle: divide(input('anisotropy_rotation'), 2 * Math.PI),
      coat: input('clearcoat'),
      coatRoughness: input('clearcoat_roughness'),
      coatNormal: direction(node, 'clearcoat_normal'),
      sheen: input('sheen_color'),
      sheenRoughness: input('sheen_roughness'),
    },
    shading: {
      ior: iorOf(node, 'ior'),
      alphaMode,
      alphaCutoff: clamp(setting(node, 'alpha_cutoff', 0.5), 0, 1),
    },
  };
}

function usdPreviewSurface(node: NodeReader): Surface {
  const { input } = node;
  const isSpecular = setting(node, 'useSpecularWorkflow', 0) !== 0;
  const [threshold, normal] = [setting(node, 'opacityThreshold', 0), direction(node, 'normal')];
  return {
    channels: {
      diffuse: input('diffuseColor', 0.18),
      metallic: isSpecular ? constant([0]) : input('metallic'),
      gloss: isSpecular ? divide(input('specularColor'), DIELECTRIC_F0) : undefined,
      roughness: input('roughness', 0.5),
      normal,
      occlusion: input('occlusion', 1),
      alpha: input('opacity', 1),
      glow: input('emissiveColor'),
      coat: input('clearcoat'),
      coatRoughness: input('clearcoatRoughness', 0.01),
      coatNormal: normal,
    },
    shading: {
      ior: isSpecular ? 1.5 : iorOf(node, 'ior'),
      ...(threshold > 0 && { alphaMode: 'cutout', alphaCutoff: Math.min(threshold, 1) }),
    },
    displacement: input('displacement'),
  };
}

export const SURFACES: Partial<Record<string, (node: NodeReader) => Surface>> = {
  standard_surface: (node) => layered(node, STANDARD),
  open_pbr_surface: (node) => layered(node, OPEN_PBR),
  gltf_pbr: gltfPbr,
  UsdPreviewSurface: usdPreviewSurface,
};

/** Inputs that a weight or a mode may turn off, and that are then not read. */
export const CONDITIONAL_INPUTS =
  /^(subsurface|transmission|coat|thin_film|iridescence|attenuation)_|^(sheen|fuzz|emission)_color$|tangent$|^(thickness|dispersion|alpha|ior|metallic|specular|specular_weight|specularColor|opacityMode)$/;
