import { runTask, type Context } from '../jobs/context';
import { toDigits } from '../math/rounding';
import type { Mesh } from '../mesh/mesh';
import { counted } from '../problems/counted';
import { listOfNames } from '../problems/list-of-names';
import type { Problem, Severity } from '../problems/problem';
import { surveyUvsTask, type UvSurvey } from './survey-uvs.task';

/** Less than this share of a layout is a stray triangle, which nobody would fix. */
const NOTABLE_SHARE = 0.002;
const NOTABLE_DENSITY_RATIO = 2.5;

/** From this share up, a flaw shows in the textures. */
const VISIBLE_SHARE = 0.05;

/** What a material asks of its UVs, which decides whether a flaw in them needs action. */
export interface UvUse {
  /** It has more than constants. */
  isTextured: boolean;
  /** Its textures are painted, baked or projected onto this mesh, so each face needs texels of its own. */
  needsOwnTexels: boolean;
}

export interface MaterialUvs extends UvUse {
  material: string;
  /** Absent if the mesh has no UVs. */
  survey?: UvSurvey;
}

interface UvCheck {
  code: string;
  /** The amount of the flaw in a layout, if it is worth a mention. */
  measure(survey: UvSurvey): string | false;
  severity?(survey: UvSurvey, use: UvUse): Severity;
  /** `where` lists the materials, each with its amount. */
  message(where: string): string;
}

const percent = (share: number): string => `${toDigits(100 * share, 2)}%`;

/** A flaw is a note, unless its check says otherwise. */
const CHECKS: UvCheck[] = [
  {
    code: 'overlapping-uvs',
    measure: ({ overlap }) => overlap >= NOTABLE_SHARE && percent(overlap),
    // Textures that came with the mesh were made for its overlaps.
    severity: ({ overlap }, { isTextured, needsOwnTexels }) =>
      (needsOwnTexels ? overlap >= VISIBLE_SHARE / 5 : !isTextured && overlap >= VISIBLE_SHARE)
        ? 'warning'
        : 'note',
    message: (where) =>
      `UVs overlap in ${where}, so those faces share bakes and paint; move the copies by one tile, or unwrap the mesh.`,
  },
  {
    code: 'degenerate-uvs',
    measure: ({ degenerate }) => degenerate > 0 && counted(degenerate, 'triangle'),
    severity: ({ degenerateSurface }) => (degenerateSurface >= VISIBLE_SHARE ? 'warning' : 'note'),
    message: (where) =>
      `UVs are degenerate, with no area, in ${where}, so textures smear there; unwrap those faces.`,
  },
  {
    code: 'mirrored-uvs',
    measure: ({ mirrored }) => mirrored >= NOTABLE_SHARE && percent(mirrored),
    message: (where) =>
      `UVs are mirrored in ${where}, so lettering reads backward there; flip those islands unless that is meant.`,
  },
  {
    code: 'uv-tiles',
    measure: ({ outside, wrapsUdim }) => wrapsUdim && counted(outside, 'triangle'),
    severity: (_, { needsOwnTexels }) => (needsOwnTexels ? 'warning' : 'note'),
    message: (where) =>
      `UVs look like UDIM tiles in ${where}, but wrap, so all tiles share one texture; switch UV tiles to UDIM in the Material panel.`,
  },
  {
    code: 'out-of-range-uvs',
    measure: ({ outside, isShifted, wrapsUdim }) =>
      outside > 0 && !wrapsUdim && (isShifted ? 'all in one other tile' : counted(outside, 'triangle')),
    message: (where) => `UVs leave the range 0 to 1 in ${where}, so textures repeat there.`,
  },
  {
    code: 'uneven-texel-density',
    measure: ({ densityRatio }) =>
      densityRatio >= NOTABLE_DENSITY_RATIO && `${toDigits(densityRatio, 2)} to 1`,
    message: (where) =>
      `Texel density varies across ${where}, so some parts look blurrier; scale the islands to match their surfaces.`,
  },
];

/** Measures the layout of the slots that share the textures of one material. */
export async function surveyUvs(
  context: Context,
  mesh: Mesh,
  slots: number[],
  isUdim = false,
): Promise<UvSurvey | undefined> {
  return mesh.uvs && runTask(context, surveyUvsTask, { mesh, slots, isUdim });
}

/** One problem for each kind of flaw and severity, which names all the materials that have it. */
export function uvProblems(materials: readonly MaterialUvs[], file: string): Problem[] {
  const groups = new Map<
    string,
    { code: string; severity: Severity; message: UvCheck['message']; names: string[]; labels: string[] }
  >();
  function add(
    { code, message }: Pick<UvCheck, 'code' | 'message'>,
    severity: Severity,
    name: string,
    amount?: string,
  ): void {
    const group = groups.get(code + severity) ?? { code, severity, message, names: [], labels: [] };
    group.names.push(name);
    group.labels.push(amount ? `"${name}" (${amount})` : `"${name}"`);
    groups.set(code + severity, group);
  }
  for (const { material, survey, ...use } of materials) {
    if (survey?.triangles === 0) continue;
    if (!survey || survey.degenerate === survey.triangles) {
      const message = (where: string): string =>
        `The faces of ${where} have no UVs, so textures cannot lie on them; unwrap the mesh${use.isTextured ? '' : ' before texturing them'}.`;
      add({ code: 'missing-uvs', message }, use.isTextured ? 'error' : 'note', material);
      continue;
    }
    for (const check of CHECKS) {
      const amount = check.measure(survey);
      if (amount) add(check, check.severity?.(survey, use) ?? 'note', material, amount);
    }
  }
  return [...groups.values()].map(({ code, severity, message, names, labels }) => ({
    code,
    message: message(listOfNames(labels)),
    severity,
    file,
    material: names[0],
    materials: names,
  }));
}
