import { mix } from '../../math/scalar';
import type { Mesh, Vector3 } from '../../mesh/mesh';
import type { Texel } from '../appearance';
import { Rasterizer } from './rasterizer';
import type { ChannelMap, TexturedMaterial } from './stage';
import { borderWeight, Footprint, sampleTexture } from './texture';

/** A point of a triangle as a pixel sees it, from which the mesh's attributes and the textures are read. */
export class Fragment {
  readonly rasterizer: Rasterizer;
  /** The triangle's vertices. */
  readonly corners: Vector3 = [0, 0, 0];
  readonly weights: Vector3 = [0.5, 0.5, 0.5];
  readonly uv = new Footprint();
  private readonly secondUv = new Footprint();
  private readonly weightsRight: Vector3 = [0.5, 0.5, 0.5];
  private readonly weightsBelow: Vector3 = [0.5, 0.5, 0.5];
  private readonly texel: Texel = [0.5, 0.5, 0.5, 0.5];
  triangle = -1;
  /** In pixels from the picture's top left. */
  x = 0.5;
  y = 0.5;

  constructor(
    readonly mesh: Mesh,
    projected: Float64Array,
  ) {
    this.rasterizer = new Rasterizer(projected, mesh.indices);
  }

  /** `spacing` is the distance between samples, in pixels. */
  moveTo(triangle: number, x: number, y: number, spacing = 1): void {
    const { rasterizer, mesh } = this;
    if (triangle !== this.triangle) {
      this.triangle = triangle;
      rasterizer.setUp(triangle);
      for (let corner = 0; corner < 3; corner++) this.corners[corner] = mesh.indices[3 * triangle + corner];
    }
    this.x = x;
    this.y = y;
    rasterizer.weightsAt(x, y, this.weights);
    rasterizer.weightsAt(x + spacing, y, this.weightsRight);
    rasterizer.weightsAt(x, y + spacing, this.weightsBelow);
    this.place(this.uv, mesh.uvs);
    if (mesh.uvs2) this.place(this.secondUv, mesh.uvs2);
  }

  private place(at: Footprint, uvs: Float32Array | undefined): void {
    at.u = at.v = at.dudx = at.dvdx = at.dudy = at.dvdy = 0;
    for (let corner = 0; uvs && corner < 3; corner++) {
      const u = uvs[2 * this.corners[corner]];
      const v = uvs[2 * this.corners[corner] + 1];
      const weight = this.weights[corner];
      at.u += weight * u;
      at.v += weight * v;
      at.dudx += (this.weightsRight[corner] - weight) * u;
      at.dvdx += (this.weightsRight[corner] - weight) * v;
      at.dudy += (this.weightsBelow[corner] - weight) * u;
      at.dvdy += (this.weightsBelow[corner] - weight) * v;
    }
  }

  /** Interpolates the first `out.length` components of an attribute with `width` components per vertex. */
  interpolate(values: Float32Array, width: number, out: number[], weights = this.weights): void {
    const { corners } = this;
    for (let i = 0; i < out.length; i++) {
      out[i] =
        weights[0] * values[width * corners[0] + i] +
        weights[1] * values[width * corners[1] + i] +
        weights[2] * values[width * corners[2] + i];
    }
  }

  /** The returned texel is overwritten by the next read. */
  read({ sampling }: TexturedMaterial, map: ChannelMap): Readonly<Texel> {
    if (!map.texture) return map.base;
    const { texel } = this;
    const at = map.onSecondUvs && this.mesh.uvs2 ? this.secondUv : this.uv;
    sampleTexture(map.texture, sampling, at, texel);
    if (sampling.wrapU === 'border' || sampling.wrapV === 'border') {
      const share = borderWeight(sampling, at);
      for (let c = 0; c < 4; c++) texel[c] = mix(texel[c], map.border[c], share);
    }
    return texel;
  }

  opacity(material: TexturedMaterial): number {
    return material.shading.opacity * this.read(material, material.maps.alpha)[0];
  }
}
