/** The representative of an element's set, in a forest where each root is its own parent. It halves the path. */
export function rootOf(parents: Int32Array, element: number): number {
  while (parents[element] !== element) element = parents[element] = parents[parents[element]];
  return element;
}

/** Joins the sets of each triangle's three vertices, in place. */
export function joinByTriangles(parents: Int32Array, indices: Uint32Array): Int32Array {
  for (let corner = 0; corner < indices.length; corner += 3) {
    const root = rootOf(parents, indices[corner]);
    parents[rootOf(parents, indices[corner + 1])] = root;
    parents[rootOf(parents, indices[corner + 2])] = root;
  }
  return parents;
}
