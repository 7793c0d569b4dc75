import { readCells } from './cells';
import { fractalNoise } from './fractal-noise';
import { hexCorners, hexShares } from './hexagons';
import {
  calculate,
  heightMix,
  hsvFromRgb,
  interpolate,
  concatenate,
  mapRange,
  rgbFromHsv,
  transcendental,
  turnNormals,
  vectorMath,
} from './math';
import { views } from './views';

/** The operations that only node graphs compile to. */
export const NODE_GRAPH_OPERATIONS = {
  concatenate,
  calculate,
  interpolate,
  mapRange,
  vectorMath,
  heightMix,
  hsvFromRgb,
  rgbFromHsv,
  transcendental,
  turnNormals,
  views,
  hexCorners,
  hexShares,
  readCells,
  fractalNoise,
};
