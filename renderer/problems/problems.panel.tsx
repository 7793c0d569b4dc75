import { CircleX, FolderSearch, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Problem } from '@shared/problems/problem';
import { severityOf } from '@shared/problems/severity';
import { pathsOf } from '@shared/project/project-paths';
import { Button } from '../controls/button';
import type { Panel } from '../shell/panel';
import { currentProject } from '../store/document';
import { reportError } from '../store/notices';
import { useProblems } from '../store/problems';
import { relinkFile, relinkFromFolder } from './relink';
import './problems.css';

const ICONS = {
  error: <CircleX className="error" role="img" aria-label="Error" />,
  warning: <TriangleAlert className="warning" role="img" aria-label="Warning" />,
  note: <Info role="img" aria-label="Note" />,
};

function missingPath({ code, file }: Problem): string | undefined {
  return code === 'missing-file' && file && pathsOf(currentProject()).includes(file) ? file : undefined;
}

function ProblemRow({ problem }: { problem: Problem }): ReactNode {
  const missing = missingPath(problem);
  return (
    <li className="row">
      {ICONS[severityOf(problem)]}
      <p className="prose grow">{problem.message}</p>
      {missing && (
        <Button
          help="Choose the file that takes its place."
          onClick={() => void relinkFile(missing).catch(reportError)}
        >
          Relink…
        </Button>
      )}
    </li>
  );
}

function Problems(): ReactNode {
  const { serious: all, notes } = useProblems();
  return (
    <div className="problems">
      <SeriousProblems problems={all} />
      {notes.length > 0 && (
        <details className="muted">
          <summary>{notes.length === 1 ? '1 note needs' : `${notes.length} notes need`} no action</summary>
          <ul aria-label="Notes">
            {notes.map((problem) => (
              <ProblemRow key={problem.message} problem={problem} />
            ))}
          </ul>
        </details>
      )}
    </div>
  );
}

function SeriousProblems({ problems }: { problems: Problem[] }): ReactNode {
  if (problems.length === 0) {
    return (
      <p className="empty">No problems. Faults in the UVs, the normal maps and the files are listed here.</p>
    );
  }
  return (
    <ul aria-label="Problems">
      {problems.filter(missingPath).length > 1 && (
        <li className="row">
          <Button
            icon={FolderSearch}
            help="Relinks every missing file that lies in a folder, or below it."
            onClick={() => void relinkFromFolder().catch(reportError)}
          >
            Search a folder for all missing files…
          </Button>
        </li>
      )}
      {problems.map((problem) => (
        <ProblemRow key={problem.message} problem={problem} />
      ))}
    </ul>
  );
}

export const panel: Panel = {
  id: 'problems',
  label: 'Problems',
  help: 'What is wrong with the mesh, the maps and their files.',
  dock: 'shelf',
  order: 90,
  Component: Problems,
};
