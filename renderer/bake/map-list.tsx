import { X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { BakeResult } from '@shared/bake/settings/settings';
import { removeBake } from '@shared/bake-workflow/apply-bake';
import { BAKE_MAP_INFO, BAKE_MAP_NAMES, type BakeMapName } from '@shared/channels/baked-maps';
import type { Image } from '@shared/image/image';
import { IconButton } from '../controls/button';
import { Checkbox, Select } from '../controls/choices';
import { Thumbnail } from '../controls/thumbnail';
import { edit, useProject } from '../store/document';
import { usePreview } from '../store/preview';
import { useSelectedMaterial } from '../store/selection';
import { showPicture } from '../texture-view/pictures';
import { pictureIdOf } from './bake-pictures';
import { engine, useBake } from './bake-store';

const STALE_HELP = {
  meshes: 'A mesh has changed since this was baked. Bake again.',
  materials: 'A texture or layer that the bake read has changed. Bake again.',
  settings: 'The settings have changed since this was baked. Bake again.',
};

function choose(map: BakeMapName, on: boolean): void {
  edit('Choose maps to bake', ({ bake }) => {
    bake.maps = BAKE_MAP_NAMES.filter((each) => (each === map ? on : bake.maps.includes(each)));
  });
}

/** It stands for all tiles of the map. */
function Result({ result }: { result: BakeResult }): ReactNode {
  const [image, setImage] = useState<Image<Uint8Array>>();
  const stale = useBake(
    (state) =>
      [...(state.stale ?? [])].find(
        ([{ material, map }, reason]) => reason && material === result.material && map === result.map,
      )?.[1],
  );
  const name = BAKE_MAP_INFO[result.map].label;
  useEffect(() => {
    const loading = new AbortController();
    // The Problems panel tells of a missing file.
    engine.thumbnail(result, { signal: loading.signal }).then(setImage, () => undefined);
    return () => loading.abort();
  }, [result]);
  return (
    <>
      {stale && (
        <span className="warning" title={STALE_HELP[stale]}>
          Stale
        </span>
      )}
      <button
        type="button"
        className="bake-thumbnail"
        title="Shows it in the 2D view."
        aria-label={`Show baked ${name}`}
        onClick={() => showPicture(pictureIdOf(result.map))}
      >
        <Thumbnail image={image} size={22} />
      </button>
      <IconButton
        icon={X}
        label={`Remove baked ${name}`}
        onClick={() => edit('Remove baked map', (project) => removeBake(project, result))}
      />
    </>
  );
}

const UV_SETS = { auto: 'Auto', first: 'UV 1', second: 'UV 2' };

function UvSetChoice({ map }: { map: BakeMapName }): ReactNode {
  const value = useProject(({ bake }) =>
    map === 'lightmap' ? bake.lightmap.uvSet : (bake.uvSets[map] ?? 'auto'),
  );
  const hasSecondUvs = usePreview(({ mesh }) => mesh?.uvs2 !== undefined);
  if (!hasSecondUvs && value !== 'second') return null;
  const change = (uvSet: keyof typeof UV_SETS): void =>
    edit('Change UV set', ({ bake }) => {
      const { [map]: _, ...others } = bake.uvSets;
      if (map === 'lightmap') bake.lightmap.uvSet = uvSet;
      else bake.uvSets = uvSet === 'auto' ? others : { ...others, [map]: uvSet };
    });
  return (
    <Select
      label={`UV set of ${BAKE_MAP_INFO[map].label}`}
      help="The UV set that it is baked on. Auto takes the second for a light map, and for occlusion where the first tiles."
      options={UV_SETS}
      value={value}
      onChange={change}
    />
  );
}

function MapRow({ map }: { map: BakeMapName }): ReactNode {
  const { id } = useSelectedMaterial();
  const isChosen = useProject(({ bake }) => bake.maps.includes(map));
  const result = useProject(({ bake }) =>
    bake.results.find((each) => each.material === id && each.map === map),
  );
  const { label, help } = BAKE_MAP_INFO[map];
  return (
    <li className="row">
      <Checkbox {...{ label, help }} value={isChosen} onChange={(on) => choose(map, on)}>
        <span className="clip">{label}</span>
      </Checkbox>
      {isChosen && <UvSetChoice map={map} />}
      {result && <Result result={result} />}
    </li>
  );
}

/** The maps to bake, each with the selected material's result. */
export function MapList({ maps }: { maps: readonly BakeMapName[] }): ReactNode {
  return (
    <ul className="bake-maps">
      {maps.map((map) => (
        <MapRow key={map} map={map} />
      ))}
    </ul>
  );
}
