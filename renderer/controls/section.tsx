import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { memoControl } from './memo-control';
import { useSought } from './sought-setting';

/** What the artist opened or closed, by title, so that it stays so when the selection changes. */
const toggled = new Map<string, boolean>();

interface SectionToggleProps {
  title: string;
  help?: string;
  /** Faint text after the title. */
  note?: string;
  open: boolean;
  onToggle(): void;
}

/** The heading that opens and closes a section or a card. */
export const SectionToggle = memoControl(
  ({ title, help = title, note, open, onToggle }: SectionToggleProps) => (
    <button
      type="button"
      className="section-toggle row grow"
      title={help}
      aria-expanded={open}
      onClick={onToggle}
    >
      <ChevronRight />
      <span className="clip">{title}</span>
      {note && <span className="section-note clip">{note}</span>}
    </button>
  ),
);

interface SectionProps {
  title: string;
  help?: string;
  /** Whether it starts out closed. */
  closed?: boolean;
  /** Controls at the right of the heading. */
  actions?: ReactNode;
  children: ReactNode;
}

export function Section({ title, help, closed = false, actions, children }: SectionProps): ReactNode {
  const key = `${title}\n${help}`;
  const [open, setOpen] = useState(toggled.get(key) ?? !closed);

  const holdsSought = useSought(({ sought }) => sought?.sections.includes(title));
  if (holdsSought && !open) setOpen(true);

  function toggle(): void {
    toggled.set(key, !open);
    setOpen(!open);
  }

  return (
    <section className="section" aria-label={title}>
      <header className="row">
        <SectionToggle {...{ title, help, open }} onToggle={toggle} />
        {actions}
      </header>
      {open && <div className="column">{children}</div>}
    </section>
  );
}
