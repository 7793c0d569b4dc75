import { runTask, type Context } from '../jobs/context';
import { toDigits } from '../math/rounding';
import type { Mesh } from '../mesh/mesh';
import type { Problem } from '../problems/problem';
import { surveyUvsTask, type UvSurvey } from './survey-uvs.task';

/** Less than this share of a layout is a stray triangle, which nobody would mend. */
const NOTABLE_SHARE = 0.002;
const NOTABLE_DENSITY_RATIO = 2.5;

/** What is wrong with the UVs of the slots that share the textures of one material. */
export async function uvProblems(
  context: Context,
  mesh: Mesh,
  slots: number[],
  material: string,
): Promise<Problem[]> {
  const name = `"${material}"`;
  const messages = mesh.uvs
    ? messagesOf(await runTask(context, surveyUvsTask, { mesh, slots }), name)
    : missingUvs(name);
  return Object.entries(messages).flatMap(([code, message]) =>
    message ? [{ code, message, material }] : [],
  );
}

function messagesOf(survey: UvSurvey, material: string): Record<string, string | false> {
  const { triangles, degenerate, mirrored, outside, overlap, densityRatio } = survey;
  if (triangles === 0) return {};
  if (degenerate === triangles) return missingUvs(material);
  const some = (count: number): string =>
    `${count.toLocaleString('en-US')} of the ${triangles.toLocaleString('en-US')} triangles of ${material}`;
  const part = (share: number): string => `${toDigits(100 * share, 2)}% of the layout of ${material}`;
  return {
    'overlapping-uvs':
      overlap >= NOTABLE_SHARE &&
      `UVs overlap on ${part(overlap)}, so those faces share bakes and paint; move the copies by one tile, or unwrap the mesh.`,
    'mirrored-uvs':
      mirrored >= NOTABLE_SHARE &&
      `UVs are mirrored on ${part(mirrored)}, so lettering reads backward there; flip those islands unless that is meant.`,
    'degenerate-uvs':
      degenerate > 0 &&
      `UVs are degenerate, with no area, on ${some(degenerate)}, so textures smear there; unwrap those faces.`,
    'out-of-range-uvs':
      outside > 0 &&
      `UVs leave the range 0 to 1 on ${some(outside)}, so textures wrap there; move them inside unless they are meant to tile.`,
    'uneven-texel-density':
      densityRatio >= NOTABLE_DENSITY_RATIO &&
      `Texel density varies by ${toDigits(densityRatio, 2)} to 1 across ${material}, so some parts look blurrier; scale the islands to match their surfaces.`,
  };
}

function missingUvs(material: string): Record<string, string> {
  return {
    'missing-uvs': `The faces of ${material} have no UVs, so textures cannot lie on them; unwrap the mesh.`,
  };
}
