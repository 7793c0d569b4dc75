import type { ImageFiles } from '@shared/layers/stack/image-source';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { adoptNormalMap } from '@shared/map-tools/convert-material-normals';
import type { NormalFrame } from '@shared/normal-math/frame';
import type { Problem } from '@shared/problems/problem';
import { Button } from '../controls/button';
import { Select } from '../controls/choices';
import { Dialog } from '../controls/dialog';
import { Field } from '../controls/field';
import type { Panel } from '../shell/panel';
import { currentProject, edit, useProject } from '../store/document';
import { closeDialog } from '../store/layout';
import { reportError } from '../store/notices';
import { selectedMaterial, useSelectedMaterial } from '../store/selection';
import { mapsEngine } from './maps-engine';

const TANGENT_FRAMES = {
  'per-pixel': 'Tangent, bitangent per pixel (Blender, Unity, Unreal)',
  'per-vertex': 'Tangent, bitangent per vertex (Godot)',
  derivatives: 'Tangent, from screen derivatives',
};

const OBJECT_SPACE = { object: 'Object space' };

/** The view then reads the map in the frame that it was written for, so the surface looks as before. */
function adopt({ file, tiles }: ImageFiles, to: NormalFrame): void {
  edit('Convert normals', (project) => {
    adoptNormalMap(selectedMaterial(project), file, to === 'object' ? 'object' : 'tangent', tiles);
    if (to !== 'object' && to !== 'normalized') project.scene.display.tangentFrame = to;
  });
  closeDialog();
}

function ConvertNormals(): ReactNode {
  const material = useSelectedMaterial();
  const viewed = useProject(({ scene }) => scene.display.tangentFrame);
  const isObject = material.normalSpace === 'object';
  const [from, setFrom] = useState<NormalFrame>(isObject ? 'object' : viewed);
  const [to, setTo] = useState<NormalFrame>(isObject ? viewed : 'object');
  const [progress, setProgress] = useState<number>();
  const [flawed, setFlawed] = useState<ImageFiles & { problem?: Problem }>();
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  async function convert(): Promise<void> {
    running.current = new AbortController();
    setProgress(0);
    const result = await mapsEngine.convertNormals(
      { project: currentProject(), materialId: material.id, from, to },
      { signal: running.current.signal, onProgress: (fraction) => setProgress(fraction) },
    );
    if (result.problem) setFlawed(result);
    else adopt(result, to);
  }

  function start(): void {
    if (flawed) return adopt(flawed, to);
    void convert()
      .catch(reportError)
      .finally(() => setProgress(undefined));
  }

  const busy = progress !== undefined;
  const choosing = (set: typeof setTo) => (frame: NormalFrame) => {
    set(frame);
    setFlawed(undefined);
  };
  const footer = (
    <>
      {busy && <progress className="grow" aria-label="Converting" value={progress} />}
      <Button help="Leaves the material as it is." onClick={closeDialog}>
        Cancel
      </Button>
      <Button
        primary
        help="Converts the normal channel, as one undo step."
        disabled={busy || from === to}
        onClick={start}
      >
        {flawed ? 'Convert anyway' : 'Convert'}
      </Button>
    </>
  );
  return (
    <Dialog title={`Convert the normals of ${material.name}`} width={520} footer={footer}>
      <p className="muted">
        The normal channel becomes one map for this mesh, at {material.width} × {material.height} and 16 bits.
      </p>
      <Field
        label="From"
        help="The frame that the normals are in now. For a tangent-space map, that of the baker that made it."
      >
        <Select<NormalFrame>
          label="From"
          options={isObject ? OBJECT_SPACE : TANGENT_FRAMES}
          value={from}
          disabled={busy || isObject}
          onChange={choosing(setFrom)}
        />
      </Field>
      <Field label="To" help="The frame of the engine that will read the map.">
        <Select<NormalFrame>
          label="To"
          options={{ ...(!isObject && OBJECT_SPACE), ...TANGENT_FRAMES }}
          value={to}
          disabled={busy}
          onChange={choosing(setTo)}
        />
      </Field>
      {flawed && (
        <p className="warning prose" role="alert">
          {flawed.problem?.message}
        </p>
      )}
    </Dialog>
  );
}

export const panel: Panel = {
  id: 'convert-normals',
  label: 'Convert normals',
  dock: 'dialog',
  Component: ConvertNormals,
};
