import { fileVersion } from '../files/file-version';
import { basename } from '../files/paths';
import { loadImage } from '../formats/images/load-image';
import { unsupportedColorProblem } from '../formats/images/load-map';
import { isWorkingSpace } from '../image/convert-color';
import type { Image } from '../image/image';
import { NORMAL_PACKING_LABELS } from '../image-processing/normal-packing';
import {
  GREEN_LABELS,
  surveyNormals,
  type NormalReading,
  type NormalSurvey,
} from '../image-processing/survey-normals';
import type { Context } from '../jobs/context';
import { isCancellation, toErrorRecord, type Problem } from '../problems/problem';

/** What an image would be in each use. It has only `unreadable` if it cannot be read. */
interface ImageFindings {
  unreadable?: Problem;
  normals?: NormalSurvey;
  unsupportedColor?: Problem;
  notFinite?: Problem;
  /** The name of the color space that its file states, if that needs converting. */
  colorSpace?: string;
}

export function unreadableProblem(error: unknown, file: string): Problem {
  if (isCancellation(error)) throw error;
  return { ...toErrorRecord(error), file, severity: 'error' };
}

function notFiniteProblem(file: string, { data, width, channels }: Image): Problem | undefined {
  const at = data instanceof Float32Array ? data.findIndex((value) => !Number.isFinite(value)) : -1;
  if (at < 0) return undefined;
  const texel = Math.floor(at / channels);
  const message = `${basename(file)} holds NaN or infinite values, the first at (${texel % width}, ${Math.floor(texel / width)}), which spread as black or white blotches; repair the image.`;
  return { code: 'not-finite', message, file };
}

/** Cached until the file changes. */
export async function examine(context: Context, file: string): Promise<ImageFindings> {
  return context.cache.obtain(`examined:${await fileVersion(context.files, file)}`, async () => {
    try {
      const image = await loadImage(context, file);
      const { colorSpace } = image;
      return {
        normals: surveyNormals(image),
        unsupportedColor: unsupportedColorProblem(file, image),
        notFinite: notFiniteProblem(file, image),
        colorSpace: colorSpace && !isWorkingSpace(colorSpace, image) ? colorSpace.name : undefined,
      };
    } catch (error) {
      return { unreadable: unreadableProblem(error, file) };
    }
  });
}

/** For an image that is read as color, in the color space that its file states unless it is read `asStored`. */
export function colorMapProblems(
  file: string,
  { unsupportedColor, colorSpace }: ImageFindings,
  asStored = false,
  place = 'its layer',
): Problem[] {
  if (unsupportedColor) return [unsupportedColor];
  if (!colorSpace) return [];
  const name = basename(file);
  if (!asStored)
    return [
      {
        code: 'color-converted',
        message: `${name} is converted from ${colorSpace}, which its file states.`,
        file,
        severity: 'note',
      },
    ];
  const message = `${name} is in ${colorSpace}, but is read as stored, so its colors are off; turn off As stored in ${place} to convert it.`;
  return [{ code: 'color-profile-ignored', message, file }];
}

/** Compares what a normal map holds with how it is read. `lacksZ` is set if no Z is computed for it, and `isChosen` if the artist has said where its components are. */
export function normalMapProblems(
  file: string,
  found: NormalSurvey,
  read: NormalReading & { lacksZ?: boolean; isChosen?: boolean },
): Problem[] {
  const name = basename(file);
  if (found.isGray) {
    const message = `${name} is gray, so it is no normal map; if it holds height, assign it to bump.`;
    return [{ code: 'not-a-normal-map', message, file, severity: 'error' }];
  }
  if (found.space && found.space !== read.space) {
    const message = `${name} is read in ${read.space} space, but looks like a normal map in ${found.space} space; switch the material's normal space, or convert the map.`;
    return [{ code: 'normal-wrong-space', message, file }];
  }
  const problems: Problem[] = [];
  if (found.packing) {
    const stores = `${name} stores only X and Y, in ${NORMAL_PACKING_LABELS[found.packing].replace(/^./, (first) => first.toLowerCase())}`;
    problems.push(
      read.lacksZ
        ? {
            code: 'normal-lacks-z',
            message: `${stores}, and gets no Z; in its layer, turn off As stored and set Normals in to Automatic.`,
            file,
          }
        : { code: 'normal-z-computed', message: `${stores}, so its Z is computed.`, file, severity: 'note' },
    );
  }
  if (found.hasWhiteBlue && !read.isChosen) {
    const message = `${name} has white blue even on its slopes, which looks too flat if it stores only X and Y; in its layer, set Normals in to ${NORMAL_PACKING_LABELS.rg}, or to ${NORMAL_PACKING_LABELS.rgb} to keep it.`;
    problems.push({ code: 'normal-white-blue', message, file });
  }
  if (found.green && found.green !== read.green) {
    const message = `The green of ${name} is probably flipped: it is read as ${GREEN_LABELS[read.green]}, but its slopes fit ${GREEN_LABELS[found.green]}; switch Green in its layer, or convert the map.`;
    problems.push({ code: 'normal-green-flipped', message, file });
  }
  return problems;
}
