import { setProblems } from '../store/problems';
import type { Device } from '../webgl/adapter';
import { Resources } from '../webgl/resources';
import { CHUNK_FLOATS } from '../webgl/upload-chunk';
import { ImageTexture } from './image-texture';
import type { ImageLayout } from './placement';
import { TEXTURE_VIEW_PROGRAMS } from './programs';
import type { ShownImage } from './shown-image';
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

export class TextureRenderer {
  readonly texture: ImageTexture;
  private readonly device: Device;
  private readonly resources = new Resources();

  constructor(device: Device) {
    this.device = device;
    this.texture = new ImageTexture(device);
  }

  /** Uploads an image before it is drawn, yielding the main thread between chunks. False if it was abandoned. */
  async upload({ image, values }: ShownImage, isWanted: () => boolean): Promise<boolean> {
    let floats = 0;
    for (const sent of image ? this.texture.fill(image, values) : []) {
      floats += sent;
      if (floats < CHUNK_FLOATS) continue;
      floats = 0;
      await this.device.finished();
      if (isWanted()) continue;
      this.texture.touch();
      return false;
    }
    return true;
  }

  draw(frame: TextureFrame): void {
    this.drawImage(frame);
    if (frame.wireframe) this.drawWireframe(frame.layout, frame.wireframe);
    this.resources.sweep();
    setProblems('2d view', this.device.problems);
  }

  private drawImage({ layout, shown, components: chosen, tiled }: TextureFrame): void {
    const { device, resources } = this;
    const { canvas, corner, span } = layout;
    const { image = TRANSPARENT } = shown;
    const [values, components] = shown.image ? [shown.values, chosen] : (['data', 'rgba'] as const);
    const single = values === 'gray' ? 0 : ['r', 'g', 'b', 'a'].indexOf(components);
    device.draw(TEXTURE_VIEW_PROGRAMS.image, {
      target: null,
      viewport: { x: 0, y: 0, ...canvas },
      uniforms: {
        image: this.texture.textureFor(image, values).handle,
        origin: [corner[0], canvas.height - corner[1] - span[1]],
        span,
        shown: single < 0 ? [0, 1, 2] : [single, single, single],
        showsAlpha: components === 'rgba',
        showsGrid: image.width === shown.size.width,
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
