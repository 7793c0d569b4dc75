import { IMAGE_EXTENSIONS } from '@shared/formats/images/extensions';
import { MESH_EXTENSIONS } from '@shared/formats/meshes/extensions';
import type { FileFilter } from '@shared/hosts/desktop-bridge';
import { FONT_EXTENSIONS } from '@shared/text/text-settings';

export const FILE_FILTERS = {
  any: {
    name: 'Projects, meshes, images, MaterialX and ZIP archives',
    extensions: ['veneer', ...MESH_EXTENSIONS, ...IMAGE_EXTENSIONS, 'mtlx', 'zip'],
  },
  project: { name: 'Veneer projects', extensions: ['veneer'] },
  image: { name: 'Images', extensions: IMAGE_EXTENSIONS },
  mesh: { name: 'Meshes', extensions: MESH_EXTENSIONS },
  font: { name: 'Fonts', extensions: FONT_EXTENSIONS },
  archive: { name: 'ZIP archives', extensions: ['zip'] },
} satisfies Record<string, FileFilter>;
