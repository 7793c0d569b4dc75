import type { Image, Rectangle } from '@shared/image/image';
import { clamp } from '@shared/math/scalar';
import { setProblems } from '../store/problems';
import type { Device } from '../webgl/adapter';
import { Resources } from '../webgl/resources';
import { CHUNK_FLOATS } from '../webgl/upload-chunk';
import { ImageTexture } from './image-texture';
import type { ImageLayout } from './placement';
import { TEXTURE_VIEW_PROGRAMS } from './programs';
import type { ShownImage } from './shown-image';
import { cornerOf, isInView } from './shown-tiles';
import type { Wireframe } from './use-wireframe';
import type { Components } from './view-store';

const TRANSPARENT = { width: 1, height: 1, channels: 4, data: new Float32Array(4) } as const;
const CHECKER_PIXELS = 8;
/** Middle tones, which show on black and on white. */
const WIRE_COLORS = { inner: [0.45, 0.7, 0.95], border: [0.94, 0.65, 0.32] };

export interface TextureFrame {
  layout: ImageLayout;
  shown: ShownImage;
  components: Components;
  tiled: boolean;
  wireframe?: Wireframe;
}

type Part = ShownImage['parts'][number];

function partsInView({ layout, shown }: TextureFrame): Part[] {
  return shown.parts.filter((part) => part.tile === undefined || isInView(layout, part));
}

export class TextureRenderer {
  private readonly device: Device;
  private readonly resources = new Resources();
  /** By UDIM tile. Only those in view are kept. */
  private readonly textures = new Map<number | undefined, ImageTexture>();

  constructor(device: Device) {
    this.device = device;
  }

  private textureOf({ tile }: Part): ImageTexture {
    const texture =
      this.textures.get(tile) ?? new ImageTexture(this.device, tile === undefined ? 'repeat' : 'clamp');
    this.textures.set(tile, texture);
    return texture;
  }

  /** Marks a rectangle of one tile's image as changed in place, or all of every image. */
  touch(changed?: Rectangle, tile?: number): void {
    if (changed) this.textures.get(tile)?.touch(changed);
    else for (const texture of this.textures.values()) texture.touch();
  }

  /** Uploads the images before they are drawn, yielding the main thread between chunks. False if one was abandoned. */
  async upload(frame: TextureFrame, isWanted: (image: Image) => boolean): Promise<boolean> {
    let floats = 0;
    for (const part of partsInView(frame)) {
      const { image } = part;
      if (!image) continue;
      const texture = this.textureOf(part);
      for (const sent of texture.fill(image, frame.shown.values)) {
        floats += sent;
        if (floats < CHUNK_FLOATS) continue;
        floats = 0;
        await this.device.finished();
        if (isWanted(image)) continue;
        texture.touch();
        return false;
      }
    }
    return true;
  }

  draw(frame: TextureFrame): void {
    const inView = partsInView(frame);
    // The first draw also fills the backdrop.
    const parts = inView.length > 0 ? inView : [{ ...frame.shown.parts[0], image: undefined }];
    parts.forEach((part, index) => this.drawImage(frame, part, index > 0));
    if (frame.wireframe) this.drawWireframe(frame.layout, frame.wireframe);
    for (const [tile, texture] of this.textures) {
      if (parts.some((part) => part.tile === tile)) continue;
      texture.destroy();
      this.textures.delete(tile);
    }
    this.resources.sweep();
    setProblems('2d view', this.device.problems);
  }

  private drawImage(
    { layout, shown, components: chosen, tiled }: TextureFrame,
    part: Part,
    isClipped: boolean,
  ): void {
    const { device, resources } = this;
    const { canvas, span } = layout;
    const corner = cornerOf(layout, part);
    const origin = [corner[0], canvas.height - corner[1] - span[1]];
    // The pixels whose centers lie on it.
    const [[x, right], [y, top]] = [canvas.width, canvas.height].map((side, axis) =>
      [origin[axis], origin[axis] + span[axis]].map((edge) => clamp(Math.ceil(edge - 0.5), 0, side)),
    );
    const { image = TRANSPARENT } = part;
    const [values, components] = part.image ? [shown.values, chosen] : (['data', 'rgba'] as const);
    const single = values === 'gray' ? 0 : ['r', 'g', 'b', 'a'].indexOf(components);
    device.draw(TEXTURE_VIEW_PROGRAMS.image, {
      target: null,
      viewport: { x: 0, y: 0, ...canvas },
      scissor: isClipped ? { x, y, width: right - x, height: top - y } : undefined,
      uniforms: {
        image: this.textureOf(part).textureFor(image, values).handle,
        origin,
        span,
        shown: single < 0 ? [0, 1, 2] : [single, single, single],
        showsAlpha: components === 'rgba',
        showsGrid: image.width === part.size.width,
        isColor: values === 'color',
        isSigned: values === 'vector',
        tiled,
        checkerSide: CHECKER_PIXELS * layout.ratio,
      },
      attributes: {
        corner: resources.obtain('corners', [], () => device.buffer(Float32Array.of(-1, -1, 3, -1, -1, 3))),
      },
      count: 3,
    });
  }

  private drawWireframe({ canvas, corner, span }: ImageLayout, wireframe: Wireframe): void {
    const { device, resources } = this;
    const uv = resources.obtain('uvs', [wireframe.uvs], () => device.buffer(wireframe.uvs));
    // Dense triangles would hide the texture, so they fade until the view is near enough to tell them apart.
    const spacing = span[0] / Math.sqrt(wireframe.inner.length / 2 + 1);
    const opacities = { inner: Math.min(spacing / 40, 0.55), border: 0.9 };
    for (const kind of ['inner', 'border'] as const) {
      const edges = wireframe[kind];
      if (edges.length === 0) continue;
      device.draw(TEXTURE_VIEW_PROGRAMS.wire, {
        target: null,
        viewport: { x: 0, y: 0, ...canvas },
        uniforms: {
          origin: [(2 * corner[0]) / canvas.width - 1, 1 - (2 * (corner[1] + span[1])) / canvas.height],
          span: [(2 * span[0]) / canvas.width, (2 * span[1]) / canvas.height],
          color: WIRE_COLORS[kind],
          opacity: opacities[kind],
        },
        attributes: { uv },
        elements: resources.obtain(kind, [edges], () => device.elements(edges)),
        count: edges.length,
        primitive: 'lines',
        blended: true,
      });
    }
  }
}
