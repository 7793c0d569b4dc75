import type { Shading } from '../../appearance/shading';
import type { FloatImage } from '../../image/image';
import type { Context } from '../../jobs/context';
import type { Scene } from '../../shading/scene';
import type { BakeSamples } from '../sampling/samples';
import type { BakeJob } from '../scene/job';
import type { MaterialSource } from '../scene/materials';
import type { BakeSettings } from '../settings/settings';

/** What some maps need besides the meshes. */
export interface Surroundings {
  scene: Scene;
  /** Of the material that is baked for. */
  shading: Shading;
  materials: MaterialSource;
}

/** A map before its `finish`. */
export interface RawMap {
  image: FloatImage;
  /** `guides` numbers for each texel. */
  guides: Float32Array;
  /** Each texel's UV island, from 1 up, or 0 outside them. */
  islands: Int32Array;
}

/** How one map is computed. channels/baked-maps.ts says what it is called and how it is stored. */
export interface BakeMap<Prepared = undefined> {
  /** About how many rays it adds to a texel, which sets the size of the blocks. */
  rays?(settings: BakeSettings): number;
  /** Gives plain data in shared memory. */
  prepare?(context: Context, job: BakeJob, surroundings: Surroundings): Promise<Prepared>;
  /** Writes for each sample its linear value or signed vector, and then its guides. `values` starts as zeros. */
  shade(samples: BakeSamples, values: Float32Array, prepared: Prepared): void;
  /** How many more numbers a sample has, for `finish`. */
  guides?: number;
  /** Filters the whole image, once all blocks are done. */
  finish?(context: Context, draft: RawMap, settings: BakeSettings): Promise<FloatImage>;
}
