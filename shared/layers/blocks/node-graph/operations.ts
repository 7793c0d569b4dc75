import { readCells } from './cells';
import { fractalNoise } from './fractal-noise';
import { hexCorners, hexShares } from './hexagons';
import {
  bounded,
  calculate,
  heightMix,
  hsvFromRgb,
  interpolate,
  concatenate,
  mapRange,
  rgbFromHsv,
  transcendental,
  turnDirection,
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
  turnDirection,
  bounded,
  views,
  hexCorners,
  hexShares,
  readCells,
  fractalNoise,
};
