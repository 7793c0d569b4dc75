import { basename } from '../files/paths';
import type { Image } from '../image/image';
import { GREEN_LABELS, surveyNormals, type NormalReading } from '../image-processing/survey-normals';
import type { Problem } from '../problems/problem';

type Green = NormalReading['green'];

/**
 * The direction of green in a tangent-space normal map whose name does not state it. Its slopes decide, and where
 * they cannot, the convention of its set. `problem` is present if that differs from what was `assumed`.
 */
export function detectGreen(
  file: string,
  image: Image,
  assumed: Green,
  isUnrealPreset = false,
): { green: Green; problem?: Problem } {
  const found = surveyNormals(image).green;
  const green = found ?? (isUnrealPreset ? 'down' : assumed);
  if (green === assumed) return { green };
  const reason = found ? 'its slopes fit that' : "its set is named as by Substance's Unreal preset";
  const message = `The green of ${basename(file)} is read as ${GREEN_LABELS[green]}, since ${reason}; if its bumps look inverted, switch Green in its layer.`;
  return { green, problem: { code: 'normal-green-detected', message, file } };
}
