import { History } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/button';
import { Popover } from '../controls/popover';
import { goToStep, useDocument } from '../store/document';
import { useLayout } from '../store/layout';

function reveal(current: HTMLElement | null): void {
  current?.scrollIntoView({ block: 'nearest' });
}

function Steps(): ReactNode {
  const undoSteps = useDocument((state) => state.undoSteps);
  const redoSteps = useDocument((state) => state.redoSteps);
  const savedRevision = useDocument((state) => (state.path ? state.savedRevision : undefined));
  const steps = [...undoSteps, ...redoSteps.toReversed()];
  const start = steps[0]?.before ?? 0;
  const states = [{ label: start === 0 ? 'As opened' : 'Oldest kept state', after: start }, ...steps];
  return (
    <ul className="undo-history scroll">
      {states.map(({ label, after }, count) => (
        <li key={count} ref={count === undoSteps.length ? reveal : undefined}>
          <button
            type="button"
            className="menu-item"
            title="Goes to the project as it was after this step."
            aria-current={count === undoSteps.length && 'step'}
            data-undone={count > undoSteps.length}
            onClick={() => goToStep(count)}
          >
            <span className="grow clip">{label}</span>
            {after === savedRevision && <span className="muted">saved</span>}
          </button>
        </li>
      ))}
    </ul>
  );
}

export function UndoHistory(): ReactNode {
  const open = useLayout(({ isHistoryOpen = false }) => isHistoryOpen);
  return (
    <Popover
      label="Undo history"
      width={240}
      trigger={<IconButton icon={History} label="Undo history" />}
      open={open}
      onOpenChange={(isHistoryOpen) => useLayout.setState({ isHistoryOpen })}
    >
      <Steps />
    </Popover>
  );
}
