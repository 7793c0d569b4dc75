import type { BakeMapName } from '../../channels/baked-maps';
import { curvature } from './curvature';
import { height, position } from './geometry';
import { id, vertexColor } from './identity';
import { lightmap } from './lightmap';
import type { BakeMap } from './map';
import { normal, objectNormal } from './normal';
import { ao, bentNormal } from './occlusion';
import { thickness } from './thickness';
import { transferred } from './transferred';

export const BAKE_MAPS: Readonly<Record<BakeMapName, BakeMap<unknown>>> = {
  normal,
  'object-normal': objectNormal,
  height,
  ao,
  'bent-normal': bentNormal,
  curvature,
  thickness,
  position,
  id,
  'vertex-color': vertexColor,
  lightmap,
  diffuse: transferred('diffuse'),
  gloss: transferred('gloss'),
  roughness: transferred('roughness'),
  metallic: transferred('metallic'),
  alpha: transferred('alpha'),
  glow: transferred('glow'),
};
