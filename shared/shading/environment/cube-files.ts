import type { Files } from '../../files/files';
import { basename } from '../../files/paths';

const FACE_NAMES = [
  ['px', 'nx', 'py', 'ny', 'pz', 'nz'],
  ['posx', 'negx', 'posy', 'negy', 'posz', 'negz'],
  ['xpos', 'xneg', 'ypos', 'yneg', 'zpos', 'zneg'],
  ['+x', '-x', '+y', '-y', '+z', '-z'],
  ['right', 'left', 'top', 'bottom', 'front', 'back'],
  ['right', 'left', 'up', 'down', 'front', 'back'],
];

/** The six files of the cube that this file is one face of, found by the ends of their names. */
export async function findCubeFiles(files: Files, path: string): Promise<string[] | undefined> {
  const [, stem, extension] = /^(.*?)(\.\w+)?$/s.exec(basename(path)) ?? [];
  for (const names of FACE_NAMES) {
    const own = names.find((name) => stem.toLowerCase().endsWith(name));
    if (!own) continue;
    const faces = await Promise.all(
      names.map((name) => files.locate(path, `${stem.slice(0, -own.length)}${name}${extension ?? ''}`)),
    );
    if (faces.every((face) => face !== undefined)) return faces;
  }
  return undefined;
}
