// Godot 4's text resource format, with the properties and numbers of BaseMaterial3D.
import type { Sampling } from '../../appearance/sampling';
import { textureTransformOf } from '../../formats/meshes/write/texture-transform';
import type { Context } from '../../jobs/context';
import { srgbFromLinear } from '../../math/color';
import { toDecimals } from '../../math/rounding';
import type { Signal } from '../../project/settings/export-signals';
import { isOnSecondUvSet, transformOf, type ExportMaterial } from '../inputs/export-material';
import { meanOf, type FinishedMaterial } from './finished-material';
import { iorOf, isMatte, MAX_REFLECTANCE, reflectanceOf, USUAL_IOR } from './reflectance';
import { slotMap } from './slots';

type GodotProperties = Record<string, string | number | boolean | undefined>;
type TextureOf = (signal: Signal) => string | undefined;

/** Godot's default, Burley, brightens rough surfaces at their edges. */
const LAMBERT = 1;

/** Godot multiplies a height map's scale by this, to get texture widths. */
const HEIGHT_UNIT = 0.01;

const quoted = (text: string): string => `"${text.replace(/\p{Cc}/gu, ' ').replace(/["\\]/g, '\\$&')}"`;
const decimal = (value: number): number => toDecimals(value, 6);

/** Textures are named by their path from the .tres, so the folder can lie anywhere in a Godot project. */
export async function godotMaterial(context: Context, finished: FinishedMaterial): Promise<string> {
  const paths: string[] = [];
  function texture(signal: Signal): string | undefined {
    const path = slotMap('godot', finished, signal)?.path;
    if (path && !paths.includes(path)) paths.push(path);
    return path && `ExtResource("${paths.indexOf(path) + 1}")`;
  }
  const { material } = finished;
  const albedo = texture('diffuse');
  const color = albedo
    ? undefined
    : (await meanOf(context, material, 'diffuse')).map((value) => decimal(srgbFromLinear(value)));
  const properties: GodotProperties = {
    resource_name: quoted(material.name),
    ...stateOf(material),
    ...placementOf(material),
    albedo_color: color && `Color(${color.join(', ')}, 1)`,
    albedo_texture: albedo,
    ...(material.shading.combine !== 'replace' && (await litProperties(context, finished, texture))),
  };
  return [
    `[gd_resource type="StandardMaterial3D" load_steps=${paths.length + 1} format=3]`,
    '',
    ...paths.map((path, index) => `[ext_resource type="Texture2D" path=${quoted(path)} id="${index + 1}"]`),
    '',
    '[resource]',
    ...Object.entries(properties).flatMap(([key, value]) => (value === undefined ? [] : `${key} = ${value}`)),
    '',
  ].join('\n');
}

function stateOf({ shading, sampling, signals }: ExportMaterial): GodotProperties {
  const isCutOut = shading.alphaMode === 'cutout';
  return {
    ...(signals.alpha.inUse &&
      (isCutOut
        ? { transparency: 2, alpha_scissor_threshold: decimal(shading.alphaCutoff) }
        : { transparency: 1 })),
    cull_mode: shading.twoSided ? 2 : undefined,
    shading_mode: shading.combine === 'replace' ? 0 : undefined,
    vertex_color_use_as_albedo: shading.vertexColors || undefined,
    texture_filter: filterOf(sampling),
    texture_repeat: sampling.wrapU === 'clamp' || sampling.wrapU === 'border' ? false : undefined,
  };
}

/** Godot has one scale and offset for all textures, with v down, and no rotation. */
function placementOf(material: ExportMaterial): GodotProperties {
  const transform = material.meshTransform ?? transformOf(material, 'diffuse');
  if (!transform) return {};
  const { scale, offset } = textureTransformOf(transform);
  return {
    uv1_scale: `Vector3(${scale.map(decimal).join(', ')}, 1)`,
    uv1_offset: `Vector3(${offset.map(decimal).join(', ')}, 0)`,
  };
}

/** Nearest and linear, then each with mips, then each with anisotropy too. */
function filterOf({ magnify, minify, anisotropy }: Sampling): number {
  return (magnify === 'linear' ? 1 : 0) + (!minify.includes('mip') ? 0 : anisotropy > 1 ? 4 : 2);
}

async function litProperties(
  context: Context,
  finished: FinishedMaterial,
  texture: TextureOf,
): Promise<GodotProperties> {
  const { material } = finished;
  const { shading } = material;
  const packed = (property: string, signal: Signal): GodotProperties => ({
    [`${property}_texture`]: texture(signal),
    [`${property}_texture_channel`]: slotMap('godot', finished, signal)?.at,
  });
  const scalar = async (signal: 'metallic' | 'roughness'): Promise<GodotProperties> => ({
    [signal]: texture(signal) ? '1.0' : (await meanOf(context, material, signal))[0].toFixed(6),
    ...packed(signal, signal),
  });
  const glow = slotMap('godot', finished, 'glow');
  const specular = Math.min(Math.sqrt(reflectanceOf(shading) / MAX_REFLECTANCE.godot), 1);
  return {
    diffuse_mode: LAMBERT,
    ...(await scalar('metallic')),
    metallic_specular: isMatte(shading) || iorOf(shading) !== USUAL_IOR ? specular.toFixed(6) : undefined,
    ...(await scalar('roughness')),
    ...(glow && {
      emission_enabled: true,
      emission_energy_multiplier: decimal(glow.peak),
      emission_on_uv2: isOnSecondUvSet(material, 'glow') || undefined,
      emission_texture: texture('glow'),
    }),
    ...(texture('normal') && { normal_enabled: true, normal_texture: texture('normal') }),
    ...(texture('occlusion') && {
      ao_enabled: true,
      ao_on_uv2: isOnSecondUvSet(material, 'occlusion') || undefined,
      ...packed('ao', 'occlusion'),
    }),
    ...(texture('relief') && {
      heightmap_enabled: true,
      heightmap_scale: decimal(shading.bumpHeight / HEIGHT_UNIT),
      heightmap_deep_parallax: true,
      heightmap_texture: texture('relief'),
    }),
    ...(await lobeProperties(context, material, texture)),
  };
}

async function lobeProperties(
  context: Context,
  material: ExportMaterial,
  texture: TextureOf,
): Promise<GodotProperties> {
  const { signals } = material;
  const coat = texture('coat') ?? texture('coatRoughness');
  const flow = texture('anisotropy') ?? texture('anisotropyDirection');
  const factorOf = async (signal: Signal, map?: string): Promise<string> =>
    (map ? 1 : (await meanOf(context, material, signal))[0]).toFixed(6);
  return {
    ...(signals.coat.inUse && {
      clearcoat_enabled: true,
      clearcoat: await factorOf('coat', coat),
      clearcoat_roughness: await factorOf('coatRoughness', coat),
      clearcoat_texture: coat,
    }),
    ...(signals.anisotropy.inUse && {
      anisotropy_enabled: true,
      anisotropy: await factorOf('anisotropy', flow),
      anisotropy_flowmap: flow,
    }),
    // Refraction keeps the highlight whole, and blurs by roughness. A thin wall bends nothing.
    ...(signals.transmission.inUse && { refraction_enabled: true, refraction_scale: '0.0' }),
  };
}
