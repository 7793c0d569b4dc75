// Lists the selected material's baked maps in the 2D view: those of the project, and those that are being baked.
import { shallow } from 'zustand/shallow';
import type { BakedImage } from '@shared/bake/passes/bake-pass';
import { BAKE_MAP_INFO, BAKE_MAP_NAMES, type BakeMapName } from '@shared/channels/baked-maps';
import type { ImageContent } from '@shared/image/content';
import type { Image, Rectangle } from '@shared/image/image';
import { currentProject, useDocument } from '../store/document';
import { selectedMaterial, useSelection } from '../store/selection';
import { offerPicture, redrawPicture, type TexturePicture } from '../texture-view/pictures';
import { tileFromFile } from '../texture-view/use-picture-images';
import { engine } from './bake-store';

/** What a picture shows, by UDIM tile or else under 0: a file, or an image that is being baked. */
type Sources = Map<number, string | Image>;

const offered = new Map<BakeMapName, Sources>();
let live: { maps: BakedImage[]; tile?: number } = { maps: [] };

export function pictureIdOf(map: BakeMapName): string {
  return `bake.${map}`;
}

function imagesOf(sources: Sources, content: ImageContent): Pick<TexturePicture, 'image' | 'tiles'> {
  const whole = sources.get(0);
  if (whole)
    return { image: typeof whole === 'string' ? (signal) => engine.image(whole, { signal }) : whole };
  const tiles = [...sources].map(([tile, source]) => [
    tile,
    typeof source === 'string' ? tileFromFile(source, content) : source,
  ]);
  return { tiles: Object.fromEntries(tiles) };
}

function updatePictures(): void {
  const { id, udim } = selectedMaterial();
  const results = currentProject().bake.results.filter(
    ({ material, tile, uvSet }) =>
      material === id && (uvSet === 'second' || Boolean(udim) === (tile !== undefined)),
  );
  for (const map of BAKE_MAP_NAMES) {
    const own = results.filter((each) => each.map === map);
    const baking = live.maps.find(({ name }) => name === map)?.image;
    // While a bake runs, the tiles of a UDIM material show one after another.
    const sources: Sources = new Map(
      baking && !(udim && live.tile) ? [] : own.map(({ tile = 0, file }) => [tile, file]),
    );
    if (baking) sources.set((udim && live.tile) || 0, baking);
    if (shallow(sources, offered.get(map) ?? new Map())) continue;
    offered.set(map, sources);
    const { label, kind } = BAKE_MAP_INFO[map];
    const content = kind === 'color' ? kind : 'data';
    const uvSet = own[0]?.uvSet === 'second' ? 1 : 0;
    const picture = { label, group: 'Baked maps', content, uvSet, ...imagesOf(sources, content) } as const;
    offerPicture(pictureIdOf(map), sources.size > 0 ? picture : undefined);
  }
}

export function setLiveMaps(maps: BakedImage[], tile?: number): void {
  live = { maps, tile };
  updatePictures();
}

/** Call it after a block of the live maps is baked. */
export function redrawLiveMaps(block: Rectangle): void {
  for (const { name } of live.maps)
    redrawPicture(pictureIdOf(name), block, (selectedMaterial().udim && live.tile) || undefined);
}

useDocument.subscribe(updatePictures);
useSelection.subscribe(updatePictures);
