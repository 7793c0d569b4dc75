import { ChevronDown, ChevronUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/button';
import { showPanel, useLayout, type Dock } from '../store/layout';
import { panelsOf, type Panel } from './panel';
import { PanelBoundary } from './panel-boundary';
import { Tabs } from './tabs';
import { centerChoices } from './view.commands';

export function useActivePanel(dock: Exclude<Dock, 'dialog'>): Panel | undefined {
  const id = useLayout((layout) => layout[dock]);
  const panels = panelsOf(dock);
  return panels.find((panel) => panel.id === id) ?? panels[0];
}

function Body({ panel, hidden }: { panel: Panel; hidden?: boolean }): ReactNode {
  return (
    <div className={`dock-body ${panel.dock}`} role="tabpanel" aria-label={panel.label} hidden={hidden}>
      <PanelBoundary>
        <panel.Component />
      </PanelBoundary>
    </div>
  );
}

export function CenterDock(): ReactNode {
  const isSplit = useLayout(({ center }) => center === 'split');
  const single = useActivePanel('center')?.id;
  const shown = isSplit ? ['3d', '2d'] : [single];
  return (
    <main className="dock">
      <Tabs
        label="Views"
        tabs={centerChoices()}
        active={isSplit ? 'split' : single}
        onChange={(center) => useLayout.setState({ center })}
      />
      <div className="views grow">
        {panelsOf('center').map((panel) => (
          <Body key={panel.id} panel={panel} hidden={!shown.includes(panel.id)} />
        ))}
      </div>
    </main>
  );
}

export function InspectorDock(): ReactNode {
  const panel = useActivePanel('inspector');
  return (
    <aside className="dock" aria-label="Inspector">
      <Tabs
        label="Inspectors"
        tabs={panelsOf('inspector').filter((each) => !each.isTransient || each === panel)}
        active={panel?.id}
        onChange={(id) => showPanel('inspector', id)}
      />
      {panel && <Body key={panel.id} panel={panel} />}
    </aside>
  );
}

export function ShelfDock(): ReactNode {
  const panel = useActivePanel('shelf');
  const open = useLayout(({ shelfOpen }) => shelfOpen);
  return (
    <aside className={open ? 'dock' : 'dock closed'} aria-label="Shelf">
      <Tabs
        label="Shelves"
        tabs={panelsOf('shelf')}
        active={open ? panel?.id : undefined}
        onChange={(id) => showPanel('shelf', id)}
      >
        <IconButton
          icon={open ? ChevronDown : ChevronUp}
          label={open ? 'Hide the shelf' : 'Show the shelf'}
          onClick={() => useLayout.setState({ shelfOpen: !open })}
        />
      </Tabs>
      {open && panel && <Body key={panel.id} panel={panel} />}
    </aside>
  );
}

export function DialogDock(): ReactNode {
  const id = useLayout(({ dialog }) => dialog);
  const panel = panelsOf('dialog').find((each) => each.id === id);
  return <PanelBoundary key={id}>{panel && <panel.Component />}</PanelBoundary>;
}
