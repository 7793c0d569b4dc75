import { withBits } from '../../image/convert';
import { createImage, type Image } from '../../image/image';
import { saturate } from '../../math/scalar';
import type { Mesh } from '../../mesh/mesh';
import { trianglesOfSlots } from '../../mesh/uv-tiling';
import type { Cutout } from '../../rays/cutouts';
import { materialAt, writeTextureUv, type BakeMaterial } from './materials';

/** The opacity masks of one slot's triangles: one for each UDIM tile, and none where the material is opaque all over. */
export function cutoutsOf(mesh: Mesh, slot: number, materials: readonly BakeMaterial[]): Cutout[] {
  const material = materials[slot];
  if (!material.tiles) return [cutoutOf(mesh, trianglesOfSlots(mesh, [slot]), material) ?? []].flat();
  const byTile = new Map<BakeMaterial, number[]>();
  for (const triangle of trianglesOfSlots(mesh, [slot])) {
    const own = materialAt(mesh, materials, triangle) ?? material;
    if (!byTile.get(own)?.push(triangle)) byTile.set(own, [triangle]);
  }
  return [...byTile].flatMap(([own, triangles]) => cutoutOf(mesh, triangles, own) ?? []);
}

function cutoutOf(
  mesh: Mesh,
  faces: Iterable<number>,
  { channels, shading }: BakeMaterial,
): Cutout | undefined {
  if (shading.alphaMode === 'opaque') return undefined;
  const texture = channels.alpha;
  const alphas = texture ? withBits(texture.image, 8) : { width: 1, height: 1, data: [255] };
  const mask: Image<Uint8Array> = createImage(alphas, 1, 8);
  let [least, greatest] = [255, 0];
  for (let texel = 0; texel < mask.data.length; texel++) {
    const opacity = (mask.data[texel] = Math.round(alphas.data[texel] * shading.opacity));
    least = Math.min(least, opacity);
    greatest = Math.max(greatest, opacity);
  }
  const blends = shading.alphaMode === 'blend';
  if (least >= 255 * (blends ? 1 : shading.alphaCutoff)) return undefined;

  const triangles = Uint32Array.from(faces);
  const uvs = new Float32Array(6 * triangles.length);
  const uv = new Float64Array(2);
  for (let corner = 0; texture && corner < 3 * triangles.length; corner++) {
    const triangle = triangles[Math.floor(corner / 3)];
    writeTextureUv(mesh, texture, triangle, Number(corner % 3 === 1), Number(corner % 3 === 2), uv);
    uvs.set(uv, 2 * corner);
  }
  // Glass is a surface however faint it is, so a blended material is cut at half of its own greatest opacity.
  const cutoff = blends ? Math.max(greatest, 1) / 510 : saturate(shading.alphaCutoff);
  return { mask, wrap: texture?.wrap ?? ['repeat', 'repeat'], cutoff, blends, triangles, uvs };
}
