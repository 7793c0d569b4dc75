import { isMeshFile } from '../formats/meshes/extensions';
import { isProjectPath } from '../project/project-file';

/** Any other input of an atlas is an image. */
export function isModelPath(path: string): boolean {
  return isProjectPath(path) || isMeshFile(path);
}
