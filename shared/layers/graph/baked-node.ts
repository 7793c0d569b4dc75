import { BAKE_MAP_INFO, type BakeMapName } from '../../channels/baked-maps';
import { bitsOf, type Image } from '../../image/image';
import type { Context } from '../../jobs/context';
import { IN_PLACE } from '../stack/projection';
import { imageNode } from './image-node';
import type { Node } from './node';
import { withInput, type Scope } from './scope';
import { withComponents } from './values';

/** A baked map as it is stored, so a vector is (v + 1) / 2. */
export function bakedNode(scope: Scope, map: BakeMapName): Node | undefined {
  const name = JSON.stringify(['baked', scope.mesh, scope.material.id, map, scope.uvSet]);
  const load = (context: Context): Promise<Image> => scope.loadBakedMap(context, map, scope.uvSet);
  return withInput(scope, { name, load }, (image: Image) => {
    const encoding = BAKE_MAP_INFO[map].kind === 'color' && bitsOf(image) !== 32 ? 'srgb' : 'linear';
    const node = imageNode(scope, image, IN_PLACE, { name, encoding, transparent: false });
    return node && withComponents(node, BAKE_MAP_INFO[map].kind === 'scalar' ? 'scalar' : 'color');
  });
}
