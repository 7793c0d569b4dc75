// The exact distance to the points where a plane crosses a threshold between two texels. Those within rows and those
// within columns are each found along their own axis, and spread along the other as the lower envelope of parabolas
// (Felzenszwalb and Huttenlocher 2012, "Distance Transforms of Sampled Functions").
import { lineStage, type Axis } from '../../image-processing/lines';
import { mapTexels, type Stage } from '../../image-processing/stages';

/** Leaves the squared distance to the nearest crossing along the line, or infinity beyond the margin. */
function measureAlong(threshold: number, length: number, margin: number): (line: Float64Array) => void {
  const crossings = new Float64Array(length + 2 * margin + 2);
  return (line) => {
    let count = 1;
    crossings[0] = -Infinity;
    for (let at = 1; at < line.length; at++) {
      if (line[at - 1] > threshold !== line[at] > threshold)
        crossings[count++] = at - margin - (line[at] - threshold) / (line[at] - line[at - 1]);
    }
    crossings[count] = Infinity;
    for (let at = 0, next = 1; at < length; at++) {
      while (crossings[next] < at) next++;
      const distance = Math.min(crossings[next] - at, at - crossings[next - 1]);
      line[at] = distance < margin - 1 ? distance * distance : Infinity;
    }
  };
}

/** Leaves the least of each sample plus the square of the way to it. */
function spreadAcross(length: number, margin: number): (line: Float64Array) => void {
  const [places, values, starts] = [0, 1, 2].map(() => new Float64Array(length + 2 * margin + 1));
  return (line) => {
    let count = 0;
    for (let at = 0; at < line.length; at++) {
      if (line[at] === Infinity) continue;
      const place = at - margin;
      let start = -Infinity;
      for (; count > 0; count--) {
        const other = places[count - 1];
        start = (place + other) / 2 + (line[at] - values[count - 1]) / (2 * (place - other));
        if (start > starts[count - 1]) break;
      }
      places[count] = place;
      values[count] = line[at];
      starts[count++] = start;
    }
    starts[count] = Infinity;
    if (count === 0) return;
    for (let at = 0, lowest = 0; at < length; at++) {
      while (starts[lowest + 1] < at) lowest++;
      line[at] = values[lowest] + (at - places[lowest]) * (at - places[lowest]);
    }
  };
}

/**
 * The distance to the edge of what is lighter than `threshold`, as a share of `reach`, which is in texture widths.
 * It runs from -1 outside to 1 inside.
 */
export function edgeDistance(plane: Stage, threshold: number, reach: number, wraps: boolean): Stage {
  const texels = reach * plane.width;
  const margin = { samples: Math.ceil(texels) + 2, mode: wraps ? 'repeat' : 'clamp' } as const;
  function pass(input: Stage, axis: Axis, prepare: (length: number) => (line: Float64Array) => void): Stage {
    function eachLine(length: number): (lines: Float64Array[]) => void {
      const change = prepare(length);
      return (lines) => lines.forEach(change);
    }
    return lineStage(input, axis, eachLine, margin);
  }
  const squares = (['rows', 'columns'] as const).map((axis) =>
    pass(
      pass(plane, axis, (length) => measureAlong(threshold, length, margin.samples)),
      axis === 'rows' ? 'columns' : 'rows',
      (length) => spreadAcross(length, margin.samples),
    ),
  );
  return mapTexels([...squares, plane], 1, ([first, { data: second }, { data: values }]) => {
    const { data } = first;
    for (let at = 0; at < data.length; at++) {
      const share = Math.min(Math.sqrt(Math.min(data[at], second[at])) / texels, 1);
      data[at] = values[at] > threshold ? share : -share;
    }
    return first;
  });
}
