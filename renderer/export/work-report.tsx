import { CircleX, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LiveWork } from './use-live-work';
import './export.css';

/** The failure and the warnings of a preview. */
export function WorkReport({ error, warnings }: Pick<LiveWork<unknown>, 'error' | 'warnings'>): ReactNode {
  if (!error && warnings.length === 0) return null;
  return (
    <ul className="work-report scroll" aria-label="Report" tabIndex={0}>
      {error && (
        <li className="error" role="alert">
          <CircleX />
          <span className="prose">{error}</span>
        </li>
      )}
      {warnings.map(({ message, severity }) => (
        <li key={message}>
          {severity === 'note' ? <Info className="muted" /> : <TriangleAlert className="warning" />}
          <span className="prose">{message}</span>
        </li>
      ))}
    </ul>
  );
}
