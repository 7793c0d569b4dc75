/** The largest input that Veneer accepts. Readers check these against the header, before they allocate. */
export const LIMITS = {
  imageSide: 16384,
  /** The ETC1S encoder works on a whole texture at once, within 2 GB. */
  etc1sTexels: 4096 ** 2,
  triangles: 30_000_000,
  tangentTriangles: 8_000_000,
  unwrapTriangles: 250_000,
  concaveCorners: 10_000,
  meshMaterials: 4096,
  meshInstances: 200_000,
  /** Of one material. */
  udimTiles: 256,
  groupDepth: 16,
  strokeDabs: 250_000,
  layerDabs: 8_000_000,
  textLength: 2000,
  fontBytes: 64 * 2 ** 20,
  archiveEntries: 10_000,
  /** The meshes and images of a ZIP archive, unpacked. */
  archiveBytes: 2 ** 31 - 1,
  /** Of a MaterialX file with its includes. */
  materialXBytes: 8 * 2 ** 20,
  materialXFiles: 64,
  /** Followed while it is read, with each use of a custom node counted. */
  materialXConnections: 500_000,
  projectBytes: 256 * 2 ** 20,
  fileBytes: 2 ** 31 - 1,
} as const;
