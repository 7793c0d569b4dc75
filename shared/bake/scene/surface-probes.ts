import { jitterAt, r2NoiseAt } from '../../math/sequences';
import { planeNormal } from '../../mesh/interpolate';
import { triangleCount, type Mesh } from '../../mesh/mesh';

export interface SurfaceProbe {
  triangle: number;
  baryU: number;
  baryV: number;
}

/** About `count` points, spread evenly over the mesh's area. */
export function spreadProbes(mesh: Mesh, count: number): SurfaceProbe[] {
  const normal = new Float64Array(3);
  const areas = new Float64Array(triangleCount(mesh)).map((_, triangle) =>
    planeNormal(mesh, triangle, normal, 0),
  );
  const spacing = areas.reduce((sum, area) => sum + area, 0) / count;
  const probes: SurfaceProbe[] = [];
  let passed = 0;
  areas.forEach((area, triangle) => {
    passed += area;
    while (passed > (probes.length + 0.5) * spacing) {
      const [across, share] = [Math.sqrt(r2NoiseAt(probes.length, 0)), jitterAt(probes.length, 0)];
      probes.push({ triangle, baryU: across * share, baryV: across * (1 - share) });
    }
  });
  return probes;
}
