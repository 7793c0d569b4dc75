import type { FloatImage, Image } from '../../image/image';
import { defineTask } from '../../jobs/task';
import { generateEnvironment } from './generated';
import { projectIrradiance } from './irradiance';
import { latLongPyramid } from './lat-long';
import { toLatLong, type KnownLayout } from './layouts';
import { SHARP_WIDTH } from './lookup';
import type { GeneratedEnvironment } from './settings';

export type EnvironmentSource =
  { generated: GeneratedEnvironment; width: number } | { images: Image[]; layout: KnownLayout };

export interface BuiltEnvironment {
  /** Latitude-longitude, sharpest first. */
  pyramid: FloatImage[];
  irradiance: Float32Array;
}

const MAX_WIDTH = 2048;

export const buildEnvironmentTask = defineTask(
  'build-environment',
  (source: EnvironmentSource): BuiltEnvironment => {
    const pyramid = latLongPyramid(
      'generated' in source
        ? generateEnvironment(source.generated, source.width)
        : toLatLong(source.images, source.layout, { min: SHARP_WIDTH, max: MAX_WIDTH }),
    );
    return {
      pyramid,
      irradiance: projectIrradiance(pyramid.find(({ width }) => width === 128) ?? pyramid[0]),
    };
  },
);
