import { CircleCheck, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { triangleCount } from '@shared/mesh/mesh';
import { IconButton } from '../controls/button';
import { counted } from '@shared/problems/counted';
import { useJobs } from '../store/jobs';
import { showPanel } from '../store/layout';
import { usePreview } from '../store/preview';
import { useProblems } from '../store/problems';
import { useMaterialSummary } from '../store/selection';

function Jobs(): ReactNode {
  return useJobs(({ shown }) => shown).map(({ id, label, step, fraction, cancel }) => (
    <div className="job row" key={id}>
      <span className="clip">{step && step !== label ? `${label}: ${step}` : label}</span>
      <progress aria-label={label} value={fraction ?? 0} />
      {cancel && <IconButton icon={X} label={`Cancel: ${label}`} onClick={cancel} />}
    </div>
  ));
}

function Facts(): ReactNode {
  const mesh = usePreview((preview) => preview.mesh);
  const maxSide = usePreview((preview) => preview.maxSide);
  const [width, height] = useMaterialSummary((material) => [material.width, material.height]);
  return (
    <>
      {mesh && <span>{counted(triangleCount(mesh), 'triangle')}</span>}
      <span title="The size of the textures. View > Preview size limits what the views show, and not the export.">
        {width} × {height}
        {Math.max(width, height) > maxSide && `, previewed at ${maxSide}`}
      </span>
    </>
  );
}

export function StatusBar(): ReactNode {
  const count = useProblems(({ serious: all }) => all.length);
  const busy = useJobs((jobs) => jobs.busy > 0);
  return (
    <footer className="status-bar row" aria-label="Status" aria-busy={busy}>
      <button
        type="button"
        className={count > 0 ? 'row warning' : 'row'}
        title="Shows what is wrong with the mesh, the maps and their files."
        onClick={() => showPanel('shelf', 'problems')}
      >
        {count > 0 ? <TriangleAlert /> : <CircleCheck />}
        {count > 0 ? counted(count, 'problem') : 'No problems'}
      </button>
      <div className="jobs row grow">
        <Jobs />
      </div>
      <Facts />
    </footer>
  );
}
