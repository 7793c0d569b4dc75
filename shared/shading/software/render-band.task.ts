import { vec3 } from 'gl-matrix';
import type { Band } from '../../image/bands';
import type { FloatImage } from '../../image/image';
import { defineTask } from '../../jobs/task';
import { shadeBackground } from './background';
import { Fragment } from './fragment';
import { shade } from './shade';
import type { Stage } from './stage';
import { vector } from './vector';
import { findVisible, SAMPLE_PATTERNS } from './visibility';

/** Writes linear light with straight alpha. */
function renderBand({ stage, target, top, bottom }: { stage: Stage; target: FloatImage } & Band): void {
  const { width, data } = target;
  const { antialiasing } = stage.scene.display;
  const pattern = SAMPLE_PATTERNS[antialiasing];
  const { triangles, slots, depths, translucent } = findVisible(stage, { width, top, bottom });
  const fragment = new Fragment(stage.mesh, stage.projected);
  const [sum, color, behind, shaded] = [vector(), vector(), vector(), vector()];
  let [x, y, shadedTriangle, shadedAlpha] = [0, 0, -1, 1];

  /** Multisampling shades a triangle once in a pixel, at the center. The color is premultiplied by `shadedAlpha`. */
  function colorOf(triangle: number, slot: number, sample: number): typeof shaded {
    const material = stage.materials[slot];
    if (antialiasing === 'supersample')
      fragment.moveTo(triangle, x + pattern[sample][0], y + pattern[sample][1], 0.5);
    else if (triangle === shadedTriangle) return shaded;
    else fragment.moveTo(triangle, x + 0.5, y + 0.5);
    if (material) shadedAlpha = shade(stage, material, fragment, shaded);
    shadedTriangle = triangle;
    return shaded;
  }

  function renderPixel(first: number): void {
    let [coverage, opacityBehind] = [0, -1];
    vec3.zero(sum);
    shadedTriangle = -1;
    for (let sample = 0, at = first; sample < pattern.length; sample++, at++) {
      if (triangles[at] < 0 && opacityBehind < 0) opacityBehind = shadeBackground(stage, x, y, behind);
      if (triangles[at] < 0) vec3.scale(color, behind, opacityBehind);
      else vec3.copy(color, colorOf(triangles[at], slots[at], sample));
      let alpha = triangles[at] < 0 ? opacityBehind : shadedAlpha;
      const layers = translucent.size > 0 && translucent.get(at)?.sort((a, b) => b.depth - a.depth);
      for (const { triangle, slot, depth, opacity } of layers || []) {
        if (Math.fround(depth) >= depths[at]) continue;
        const over = colorOf(triangle, slot, sample);
        vec3.scaleAndAdd(color, vec3.scale(color, color, 1 - opacity * shadedAlpha), over, opacity);
        alpha += (1 - alpha) * opacity * shadedAlpha;
      }
      vec3.add(sum, sum, color);
      coverage += alpha;
    }
    const to = 4 * (y * width + x);
    for (let c = 0; c < 3; c++) data[to + c] = coverage > 0 ? sum[c] / coverage : 0;
    data[to + 3] = coverage / pattern.length;
  }

  for (y = top; y < bottom; y++) {
    for (x = 0; x < width; x++) renderPixel(((y - top) * width + x) * pattern.length);
  }
}

export const renderBandTask = defineTask('render-band', renderBand);
