import type { StrokeGroup, Style } from '@shared/paint/paint';
import type { ChannelsRequest } from './operations/preview';

/** A split project, and the stroke group in it that ends with the stroke under way. */
interface LatestStroke {
  request: ChannelsRequest;
  pass?: StrokeGroup;
  style: Style;
  /** The ids of the UDIM tiles that it has reached. */
  touched: Set<string>;
}

/** It stays in the engine, so that a dab costs the same however large the project is. */
let latest: LatestStroke | undefined;

export function setLatestStroke(stroke: LatestStroke): void {
  latest = stroke;
}

export function latestStroke(): LatestStroke {
  if (!latest) throw new Error('No stroke has begun.');
  return latest;
}
