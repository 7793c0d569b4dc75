import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';

/** What the artist opened or closed, by title, so that it stays so when the selection changes. */
const toggled = new Map<string, boolean>();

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

  function toggle(): void {
    toggled.set(key, !open);
    setOpen(!open);
  }

  return (
    <section className="section" aria-label={title}>
      <header className="row">
        <button
          type="button"
          className="section-toggle row grow"
          title={help ?? title}
          aria-expanded={open}
          onClick={toggle}
        >
          <ChevronRight />
          <span className="clip">{title}</span>
        </button>
        {actions}
      </header>
      {open && <div className="column">{children}</div>}
    </section>
  );
}
