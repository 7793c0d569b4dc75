export const GRAPH_LIMITS = {
  /** In a graph, with each use of a subgraph counted in full. */
  nodes: 1000,
  subgraphs: 100,
  frames: 200,
  /** Of one scatter or tile sampler. */
  copies: 250_000,
  /** How many times over those copies may cover the texture. */
  overdraw: 200,
} as const;
