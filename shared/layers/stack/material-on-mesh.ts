import type { BakeMapName } from '../../channels/baked-maps';
import type { Image } from '../../image/image';
import type { Context } from '../../jobs/context';
import type { MeshSource } from '../../mesh/mesh-source';
import type { SavedFrame } from '../../paint/frame/saved-frame';
import type { Material } from './material';

/** All that the compositor needs to evaluate one material. For a project's material, call `materialOnMesh`. */
export interface MaterialOnMesh {
  material: Material;
  mesh: MeshSource;
  /** Without one, the mesh's present bounds are the frame. */
  frame?: SavedFrame;
  /** Given the names of the mesh's slots, the indices of those that show the material. */
  slotsAmong(slots: readonly string[]): number[];
  /** For a UDIM tile: the tile of the same material that one of the mesh's slots shows, if it is one. */
  otherTile?(slot: string): MaterialOnMesh | undefined;
  curvature: {
    /** The radius of the curvature map, as a share of the mesh's diagonal. */
    radius: number;
    /** The map was baked from a high-poly, and so shows edges that the mesh lacks. */
    isOfHighPoly: boolean;
  };
  /** A read-only image of any size and depth, encoded as `BAKE_MAP_INFO` says, with green up. */
  loadBakedMap(context: Context, map: BakeMapName, uvSet: 0 | 1): Promise<Image>;
}
