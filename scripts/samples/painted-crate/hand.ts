// Strokes as the editor records them: a pen moves over a view, and rays find the surface under it.
import { vec3 } from 'gl-matrix';
import type { Vector3 } from '@shared/mesh/mesh';
import { axesOn, type FramedMesh } from '@shared/paint/mesh-frame';
import { brushSchema, type Brush, type StrokeGroup, type Values } from '@shared/paint/paint';
import { pickAlong } from '@shared/paint/picking';
import { Recorder } from '@shared/paint/recorder';
import type { RayTree } from '@shared/rays/layout';
import { withTracer } from '@shared/rays/tracer';

/** From 0 to 1 along a stroke, to its x, y and pressure in an orthographic view. */
export type Gesture = (t: number) => number[];

/** Gives a pass of strokes, each seen from a direction. */
export type Hand = (
  brush: Partial<Brush>,
  values: Values,
  strokes: [from: Vector3, Gesture][],
) => StrokeGroup;

const PIXELS = 600;
const SAMPLES = 40;

export function handOver(surface: FramedMesh, tree: RayTree): Hand {
  function record(radius: number, from: Vector3, gesture: Gesture): string {
    const back = vec3.normalize([0, 0, 0], from);
    const [right, up] = axesOn(from);
    const direction = vec3.negate([0, 0, 0], back) as Vector3;
    const recorder = new Recorder(radius);
    withTracer(tree, (tracer) => {
      const pick = (x: number, y: number): ReturnType<typeof pickAlong> => {
        const origin = right.map((_, i) => (x * right[i] + y * up[i]) / PIXELS + 2 * back[i]) as Vector3;
        return pickAlong(tracer, surface, { origin, direction });
      };
      for (let sample = 0; sample <= SAMPLES; sample++) {
        const [x, y, pressure = 1] = gesture(sample / SAMPLES);
        recorder.moveTo(pick, { x: x * PIXELS, y: y * PIXELS, pressure });
      }
      recorder.finish(pick);
    });
    return recorder.path;
  }
  return (settings, values, strokes) => {
    const brush = brushSchema.parse(settings);
    return {
      brush,
      values,
      strokes: strokes.map(([from, gesture]) => record(brush.size / 2, from, gesture)),
    };
  };
}

/** A line that bows to its left, with the pressure going from the first point's to the second's. */
export function sweep([x0, y0, p0 = 1]: number[], [x1, y1, p1 = 1]: number[], bow = 0): Gesture {
  return (t) => {
    const aside = 4 * bow * t * (1 - t);
    return [
      x0 + (x1 - x0) * t - (y1 - y0) * aside,
      y0 + (y1 - y0) * t + (x1 - x0) * aside,
      p0 + (p1 - p0) * t * t,
    ];
  };
}
