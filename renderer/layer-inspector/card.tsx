import { ChevronRight, Ellipsis } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/button';
import { Menu, type MenuEntry } from '../controls/menu';

interface CardProps {
  title: string;
  help: string;
  enabled: boolean;
  open: boolean;
  onToggle(): void;
  /** Stays in sight beside the title while the card is closed. */
  summary: ReactNode;
  actions: MenuEntry[];
  children: ReactNode;
}

/** One channel or mask layer. */
export function Card({
  title,
  help,
  enabled,
  open,
  onToggle,
  summary,
  actions,
  children,
}: CardProps): ReactNode {
  return (
    <section className="feed" aria-label={title} data-enabled={enabled}>
      <header className="row">
        <button
          type="button"
          className="section-toggle row"
          title={help}
          aria-expanded={open}
          onClick={onToggle}
        >
          <ChevronRight />
          <span className="clip">{title}</span>
        </button>
        <div className="feed-summary row grow">{summary}</div>
        <Menu items={actions}>
          <IconButton icon={Ellipsis} label={`${title} actions`} />
        </Menu>
      </header>
      {open && <div className="column">{children}</div>}
    </section>
  );
}
