import type { Channel } from '../channels/channels';
import type { SourceOf } from '../layers/stack/source';

/** The gloss channel is 1 at the usual reflectance of 4%, which scanned specular maps store as sRGB 56. */
export const GLOSS_PER_REFLECTANCE = 25.287;

/** One channel that an image feeds, and how it is read. */
export interface MapFeed extends Partial<
  Pick<SourceOf<'image'>, 'component' | 'invert' | 'green' | 'strength' | 'encoding'>
> {
  channel: Channel;
}

interface RoleInfo {
  label: string;
  /** What file names call it, in lower case and without separators. */
  words: string[];
  feeds: MapFeed[];
}

function role(label: string, words: string, ...feeds: (Channel | MapFeed)[]): RoleInfo {
  return {
    label,
    words: words.split(' ').filter(Boolean),
    feeds: feeds.map((feed) => (typeof feed === 'string' ? { channel: feed } : feed)),
  };
}

/** One channel in each of red, green and blue. */
function packed(...channels: [Channel, Channel, Channel]): MapFeed[] {
  return channels.map((channel, index) => ({ channel, component: (['r', 'g', 'b'] as const)[index] }));
}

const REFLECTANCE: MapFeed = { channel: 'gloss', strength: GLOSS_PER_REFLECTANCE };
const SMOOTHNESS_IN_ALPHA: MapFeed = { channel: 'roughness', component: 'a', invert: true };

/** What an image can be to a material. Where two images offer one channel, the earlier role has it. */
export const MAP_ROLES = {
  diffuse: role(
    'Diffuse',
    'basecolor basecolour albedo diffuse diff dif color colour col basemap albedotransparency diffusecolor albedocolor maintex alb',
    'diffuse',
  ),
  roughness: role('Roughness', 'roughness rough rgh specularroughness reflectionroughness', 'roughness'),
  metallic: role('Metallic', 'metallic metalness metal metalic mtl basemetalness met', 'metallic'),
  alpha: role('Opacity', 'opacity alpha opacitymask alphamask mask cutout opacitycolor trans', 'alpha'),
  'diffuse-alpha': role('Diffuse with alpha', 'alphamasked', 'diffuse', { channel: 'alpha', component: 'a' }),
  specular: role('Specular color', 'specular spec specularcolor spc', 'gloss'),
  reflectance: role('Reflectance (56 is 4%)', 'reflectance f0', REFLECTANCE),
  'specular-level': role('Specular level (0.5 is 4%)', 'specularlevel', {
    channel: 'gloss',
    strength: 2,
    encoding: 'linear',
  }),
  height: role('Height', 'height displacement disp displ displace bump bmp hgt', 'bump'),
  normal: role(
    'Normal, Y+ (OpenGL)',
    'normalgl norgl normalopengl normalogl normal normals nor norm nrm nrml nml tangentnormal',
    'normal',
  ),
  'normal-dx': role('Normal, Y- (DirectX)', 'normaldx nordx nrmdx normaldirectx ddn local', {
    channel: 'normal',
    green: 'down',
  }),
  'object-normal': role(
    'Normal, object space',
    'objectnormal objectspacenormal normalobject normalobj worldnormal worldspacenormal worldspacenormals',
    'normal',
  ),
  environment: role(
    'Reflection',
    'reflection reflectivity refl reflect reflectioncolor environment envmapmask envmask',
    'environment',
  ),
  lightmap: role('Light map', 'lightmap lm', 'lightmap'),
  glow: role(
    'Glow',
    'emissive emission emit glow emissivecolor emissioncolor selfillum selfillummask illum luma add em',
    'glow',
  ),
  occlusion: role('Occlusion', 'ambientocclusion occlusion ao occ mixedao', 'occlusion'),
  'metallic-roughness': role(
    'Packed: roughness (G), metallic (B)',
    'metallicroughness roughnessmetallic metalroughness metalrough',
    { channel: 'roughness', component: 'g' },
    { channel: 'metallic', component: 'b' },
  ),
  orm: role(
    'Packed: occlusion, roughness, metallic',
    'orm arm occlusionroughnessmetallic aorm aoroughmetal',
    ...packed('occlusion', 'roughness', 'metallic'),
  ),
  rma: role(
    'Packed: roughness, metallic, occlusion',
    'rma rmao rmo',
    ...packed('roughness', 'metallic', 'occlusion'),
  ),
  mra: role(
    'Packed: metallic, roughness, occlusion',
    'mra mrao mro',
    ...packed('metallic', 'roughness', 'occlusion'),
  ),
  ram: role('Packed: roughness, occlusion, metallic', 'ram', ...packed('roughness', 'occlusion', 'metallic')),
  ord: role(
    'Packed: occlusion, roughness, height',
    'ord ordp ard',
    ...packed('occlusion', 'roughness', 'bump'),
  ),
  ort: role(
    'Packed: occlusion (R), roughness (G)',
    'ort',
    { channel: 'occlusion', component: 'r' },
    { channel: 'roughness', component: 'g' },
  ),
  glossiness: role(
    'Glossiness (inverted roughness)',
    'glossiness gloss smoothness shininess reflectionglossiness gls',
    {
      channel: 'roughness',
      invert: true,
    },
  ),
  'metallic-smoothness': role(
    'Packed: metallic (R), smoothness (A)',
    'metallicsmoothness metallicgloss',
    { channel: 'metallic', component: 'r' },
    SMOOTHNESS_IN_ALPHA,
  ),
  'specular-smoothness': role(
    'Packed: specular, smoothness (A)',
    'specularsmoothness specularglossiness specgloss',
    REFLECTANCE,
    SMOOTHNESS_IN_ALPHA,
  ),
  'normal-smoothness': role(
    'Packed: normal (Y-), smoothness (A)',
    'ddna',
    { channel: 'normal', green: 'down' },
    SMOOTHNESS_IN_ALPHA,
  ),
  'mask-map': role(
    'Packed: Unity HDRP mask map',
    'maskmap',
    { channel: 'metallic', component: 'r' },
    { channel: 'occlusion', component: 'g' },
    SMOOTHNESS_IN_ALPHA,
  ),
  coat: role(
    'Coat',
    'clearcoat coat coatweight clearcoatweight coatamount clearcoatamount coatlevel clearcoatlevel',
    'coat',
  ),
  'coat-roughness': role('Coat roughness', 'clearcoatroughness', 'coatRoughness'),
  'coat-glossiness': role('Coat glossiness (inverted roughness)', 'clearcoatglossiness', {
    channel: 'coatRoughness',
    invert: true,
  }),
  'coat-normal': role('Coat normal, Y+ (OpenGL)', '', 'coatNormal'),
  'coat-normal-dx': role('Coat normal, Y- (DirectX)', '', { channel: 'coatNormal', green: 'down' }),
  sheen: role('Sheen', 'sheencolor sheen', 'sheen'),
  'sheen-roughness': role('Sheen roughness', 'sheenroughness', 'sheenRoughness'),
  transmission: role('Transmission', 'transmission transmissionweight transmissive', 'transmission'),
  anisotropy: role(
    'Anisotropy',
    'anisotropy anisotropic anisotropylevel anisotropystrength anisotropiclevel',
    'anisotropy',
  ),
  'anisotropy-angle': role(
    'Anisotropy angle',
    'anisotropyangle anisotropyrotation anisotropicangle anisotropicrotation',
    'anisotropyAngle',
  ),
} satisfies Record<string, RoleInfo>;

export type MapRole = keyof typeof MAP_ROLES;

export const MAP_ROLE_NAMES = Object.keys(MAP_ROLES) as MapRole[];
