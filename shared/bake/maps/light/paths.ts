import { BATCH_RAYS } from '../../../rays/layout';
import { SurfacePoints } from '../../sampling/surface-points';

/** A batch of paths from the samples, each at its latest point. */
export class Paths {
  count = 0;
  points = new SurfacePoints();
  /** The sample that each began at. */
  readonly origins = new Int32Array(BATCH_RAYS);
  /** The share of the light at its point that reaches the sample. */
  readonly throughputs = new Float32Array(3 * BATCH_RAYS);
  /** Two numbers from 0 to 1, which choose its next ray. */
  readonly choices = new Float64Array(2 * BATCH_RAYS);
}
