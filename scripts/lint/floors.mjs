// The order of the source folders. A folder imports only from those before it, types included.
// docs/development/architecture.md says what each holds.

/**
 * For each parent folder, its subfolders from the lowest up. Files that lie directly in the parent are above all of
 * them. Each inner list is a floor.
 * @type {Record<string, string[][]>}
 */
export const FLOORS = {
  shared: [
    ['math', 'problems', 'kernels', 'parameters', 'files', 'jobs'],
    ['image', 'image-processing', 'channels', 'appearance', 'mesh', 'rays', 'normal-math'],
    ['formats'],
    ['text', 'paint', 'layers', 'shading'],
    ['bake'],
    ['project'],
    ['hosts', 'render', 'import', 'bake-workflow', 'diagnostics', 'map-tools', 'export', 'atlas', 'library'],
  ],
  'shared/formats': [['images', 'meshes']],
  'shared/layers': [['generators', 'filters', 'stack', 'edits', 'blocks', 'graph']],
  'shared/bake': [['settings', 'scene', 'sampling', 'maps', 'passes']],
  'shared/export': [['inputs', 'conversions', 'maps', 'output', 'targets', 'tiles']],
  renderer: [
    ['styles', 'host', 'store', 'engine', 'webgl'],
    ['controls', 'commands', 'shell', 'chooser'],
    ['preview', 'documents'],
    ['viewport', 'texture-view'],
    [
      'problems',
      'outliner',
      'mesh',
      'maps-shelf',
      'map-tools',
      'filters',
      'layer-stack',
      'layer-inspector',
      'material-inspector',
    ],
    ['node-graph', 'library', 'paint', 'bake', 'compression', 'export', 'convert-image', 'atlas'],
    ['own-files', 'app'],
  ],
};
