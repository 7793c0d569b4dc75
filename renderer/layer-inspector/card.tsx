import { Ellipsis } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconMenu, type MenuEntry } from '../controls/menu';
import { SectionToggle } from '../controls/section';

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
        <SectionToggle {...{ title, help, open, onToggle }} />
        <div className="feed-summary row grow">{summary}</div>
        <IconMenu icon={Ellipsis} label={`${title} actions`} items={() => actions} />
      </header>
      {open && <div className="column">{children}</div>}
    </section>
  );
}
