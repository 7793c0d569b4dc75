import { FolderSearch, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Problem } from '@shared/problems/problem';
import { pathsOf } from '@shared/project/project-paths';
import { Button } from '../controls/button';
import type { Panel } from '../shell/panel';
import { currentProject } from '../store/document';
import { reportError } from '../store/notices';
import { useProblems } from '../store/problems';
import { relinkFile, relinkFromFolder } from './relink';
import './problems.css';

function missingPath({ code, file }: Problem): string | undefined {
  return code === 'missing-file' && file && pathsOf(currentProject()).includes(file) ? file : undefined;
}

function ProblemRow({ problem }: { problem: Problem }): ReactNode {
  const missing = missingPath(problem);
  return (
    <li className="row">
      <TriangleAlert className="warning" />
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
  const problems = useProblems(({ all }) => all);
  if (problems.length === 0) {
    return (
      <p className="empty">No problems. Faults in the UVs, the normal maps and the files are listed here.</p>
    );
  }
  return (
    <ul className="problems" aria-label="Problems">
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
