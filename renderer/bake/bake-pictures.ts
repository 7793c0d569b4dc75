// Lists the selected material's baked maps in the 2D view: those of the project, and those that are being baked.
import type { BakedImage } from '@shared/bake/passes/bake-pass';
import { BAKE_MAP_INFO, BAKE_MAP_NAMES, type BakeMapName } from '@shared/channels/baked-maps';
import { currentProject, useDocument } from '../store/document';
import { selectedMaterial, useSelection } from '../store/selection';
import { offerPicture, type TexturePicture } from '../texture-view/pictures';
import { engine } from './bake-store';

/** What each picture shows: a file, or an image that is being baked. */
const offered = new Map<BakeMapName, unknown>();
let live: BakedImage[] = [];

export function pictureIdOf(map: BakeMapName): string {
  return `bake.${map}`;
}

function updatePictures(): void {
  const materialId = selectedMaterial().id;
  const results = currentProject().bake.results.filter(({ material }) => material === materialId);
  for (const map of BAKE_MAP_NAMES) {
    const result = results.find((each) => each.map === map);
    const source = live.find(({ name }) => name === map)?.image ?? result?.file;
    if (source === offered.get(map)) continue;
    offered.set(map, source);
    const { label, kind } = BAKE_MAP_INFO[map];
    const image: TexturePicture['image'] | undefined =
      typeof source === 'string' ? (signal) => engine.image(source, { signal }) : source;
    const content = kind === 'color' ? kind : 'data';
    const uvSet = result?.uvSet === 'second' ? 1 : 0;
    offerPicture(pictureIdOf(map), image && { label, group: 'Baked maps', content, image, uvSet });
  }
}

export function setLiveMaps(maps: BakedImage[]): void {
  live = maps;
  updatePictures();
}

useDocument.subscribe(updatePictures);
useSelection.subscribe(updatePictures);
