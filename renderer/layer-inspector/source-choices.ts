import { BAKE_MAP_INFO } from '@shared/channels/baked-maps';
import { CHANNEL_INFO } from '@shared/channels/channels';
import { basename } from '@shared/files/paths';
import { graphSource, starterGraph } from '@shared/layers/edits/node-graph/graph-layers';
import { constantFor, generatorSource, type SourceSlot } from '@shared/layers/edits/source-edits';
import { FAMILY_LABELS, generatorOf, GENERATORS } from '@shared/layers/generators';
import type { Layer } from '@shared/layers/stack/layer';
import { outputsInReach } from '@shared/layers/stack/node-graph/find-output';
import { sourceSchema, type Source } from '@shared/layers/stack/source';
import { FILE_FILTERS } from '../host/file-filters';
import { imageFilesFor } from '../mesh/tiles';
import { choose } from '../store/choose-files';
import { showPanel } from '../store/layout';
import { selectedMaterial } from '../store/selection';

/** `id` is the kind of source, or the type of a generator. */
export interface SourceChoice {
  id: string;
  label: string;
  help: string;
}

export const PLAIN_CHOICES: SourceChoice[] = [
  { id: 'constant', label: 'Constant', help: 'One value everywhere.' },
  { id: 'image', label: 'Image…', help: 'A picture from a file.' },
  { id: 'graph', label: 'Graph', help: 'A pattern of your own, built from nodes.' },
  { id: 'paint', label: 'Paint', help: 'Strokes that you paint on the mesh.' },
  { id: 'geometry', label: 'Geometry', help: 'Objects or connected pieces that you pick on the mesh.' },
  { id: 'text', label: 'Text', help: 'Words in a typeface.' },
  { id: 'baked', label: 'Baked map', help: 'A map that is baked from the mesh.' },
  { id: 'below', label: 'Layers below', help: 'A channel as the layers below leave it.' },
  { id: 'anchor', label: 'Anchor', help: 'The mask or a channel of one layer below.' },
];

export const GENERATOR_CHOICES = Object.entries(FAMILY_LABELS).map(([family, label]) => ({
  label,
  choices: GENERATORS.filter((generator) => generator.family === family).map(
    ({ type, label, help }): SourceChoice => ({ id: type, label, help }),
  ),
}));

export function choiceOf(source: Source): string {
  return source.kind === 'generator' ? source.generator.type : source.kind;
}

export function sourceName(source: Source): string {
  switch (source.kind) {
    case 'image':
      return basename(source.file);
    case 'generator':
      return generatorOf(source.generator).label;
    case 'baked':
      return BAKE_MAP_INFO[source.map].label;
    case 'anchor':
      return source.anchor ? `Anchor: ${source.anchor}` : 'Anchor';
    case 'graph':
      return `Graph: ${source.output}`;
    case 'below':
      return `${CHANNEL_INFO[source.channel].label} below`;
    default:
      return PLAIN_CHOICES.find(({ id }) => id === source.kind)?.label ?? source.kind;
  }
}

/** Undefined where the artist cancels the choice of a file. */
export async function createSource(
  id: string,
  slot: SourceSlot,
  layer: Layer,
  before?: Source,
): Promise<Source | undefined> {
  if (id === 'constant') return constantFor(slot);
  if (id === 'image') {
    const [file] = await choose({
      mode: 'open-file',
      title: 'Choose an image',
      filters: [FILE_FILTERS.image],
    });
    return file ? sourceSchema.parse({ kind: 'image', ...(await imageFilesFor(file)) }) : undefined;
  }
  if (id === 'graph') {
    const names = outputsInReach(selectedMaterial().layers, layer.id).map(({ name }) => name);
    const usual = typeof slot === 'string' && CHANNEL_INFO[slot].kind === 'color' ? 'Color' : 'Height';
    showPanel('shelf', 'graph');
    return graphSource(names.length === 0 || names.includes(usual) ? usual : names[0]);
  }
  if (id === 'below' && typeof slot === 'string') return sourceSchema.parse({ kind: id, channel: slot });
  const isPlain = PLAIN_CHOICES.some((choice) => choice.id === id);
  return isPlain ? sourceSchema.parse({ kind: id }) : generatorSource(id, slot, layer, before);
}

/** Call it in the edit that gives a layer a source. One that reads a graph where there is none gets a graph to start from. */
export function provideFor(layer: Layer, source: Source | undefined): void {
  if (source?.kind === 'graph' && outputsInReach(selectedMaterial().layers, layer.id).length === 0)
    layer.graph ??= starterGraph(source.output === 'Color' ? 'color' : 'scalar');
}
