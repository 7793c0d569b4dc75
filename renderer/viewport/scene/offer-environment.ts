// The Environment channel is the strength of the reflection, in UV space. An artist who puts a panorama there
// means the scene's environment, and is asked about it.
import { basename } from '@shared/files/paths';
import type { Feed } from '@shared/layers/stack/layer';
import { walkLayers } from '@shared/layers/stack/layer-tree';
import type { Project } from '@shared/project/project';
import { currentProject, edit, useDocument } from '../../store/document';
import { showPanel } from '../../store/layout';
import { reportError } from '../../store/notices';
import { ask } from '../../store/questions';
import { engine } from '../staging';

/** Clearly a mirror, with the diffuse channel still visible under it. */
const REFLECTION_STRENGTH = 0.5;

function imageFeedsOf({ materials }: Project): { file: string; feed: Feed }[] {
  return materials.flatMap(({ layers }) =>
    [...walkLayers(layers)].flatMap(({ layer }) => {
      const feed = layer.kind === 'fill' ? layer.channels.environment : undefined;
      return feed?.source.kind === 'image' ? [{ file: feed.source.file, feed }] : [];
    }),
  );
}

function moveToScene(file: string): void {
  edit('Use as the environment', (project) => {
    Object.assign(project.scene.environment, { source: 'file', file, layout: 'auto', asStored: false });
    for (const each of imageFeedsOf(project))
      if (each.file === file) each.feed.source = { kind: 'constant', value: REFLECTION_STRENGTH };
  });
  showPanel('center', '3d');
}

async function offer(file: string): Promise<void> {
  const { id } = useDocument.getState();
  // The preview reports a file that cannot be read.
  const isPanorama = await engine.isPanorama(file, { onWarning() {} }).catch(() => false);
  const isStillThere = (): boolean =>
    useDocument.getState().id === id && imageFeedsOf(currentProject()).some((each) => each.file === file);
  if (!isPanorama || !isStillThere()) return;
  const answer = await ask({
    title: 'Use it as the environment?',
    message: `${basename(file)} looks like a panorama. The Environment channel only says how strongly each texel reflects, so there the picture would be wrapped around the UVs. As the scene's environment, it lights the mesh and shows in its reflections.`,
    answers: { keep: 'Keep it in the channel', scene: 'Use for the scene' },
  });
  if (answer === 'scene' && isStillThere()) moveToScene(file);
}

/** Asks once per file and document, and not about what a saved project already holds. Returns a way to stop. */
export function offerPanoramasToScene(): () => void {
  let seen = new Set<string>();
  let previous: ReturnType<typeof useDocument.getState> | undefined;
  function check(): void {
    const state = useDocument.getState();
    const isNew = state.id !== previous?.id;
    if (state.dragging || (!isNew && state.project.materials === previous?.project.materials)) return;
    previous = state;
    const files = imageFeedsOf(state.project).map(({ file }) => file);
    if (isNew) seen = new Set(state.path ? files : []);
    for (const file of files) {
      if (!seen.has(file)) offer(file).catch(reportError);
      seen.add(file);
    }
  }
  check();
  return useDocument.subscribe(check);
}
