import { Copy, FolderPlus, Plus, SquareDashed, Trash2, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { menuAction, menuActions } from '../commands/menus';
import { allCommands, orderOf } from '../commands/registry';
import { Button, IconButton } from '../controls/button';
import { Select } from '../controls/choices';
import { ContextMenu, IconMenu, Menu, type MenuAction } from '../controls/menu';
import { useListedChannels } from '../store/channels';
import { useLayerSummary, useMaterialSummary, useSelection } from '../store/selection';
import { LayerList } from './layer-list';
import { MaterialList } from './material-list';
import './stack.css';

/** The commands that add a layer come first in the Layer menu, before Group. */
function addingActions(): MenuAction[] {
  return allCommands()
    .filter((command) => command.menu === 'Layer' && orderOf(command) < 9)
    .map(({ id }) => menuAction(id));
}

function CommandButton({ id, icon }: { id: string; icon: LucideIcon }): ReactNode {
  const { label, enabled, run } = menuAction(id);
  return <IconButton icon={icon} label={label} disabled={!enabled} onClick={run} />;
}

function Toolbar(): ReactNode {
  const canMask = useLayerSummary(({ mask }) => !mask);
  return (
    <div className="toolbar">
      <Menu items={addingActions}>
        <Button icon={Plus} help="Adds a layer above the selected one.">
          Add layer
        </Button>
      </Menu>
      <span className="grow" />
      <IconMenu
        icon={SquareDashed}
        label="Add a mask"
        disabled={!canMask}
        items={() => menuActions('Layer/Add a mask')}
      />
      <CommandButton id="layer.group" icon={FolderPlus} />
      <CommandButton id="layer.duplicate" icon={Copy} />
      <CommandButton id="layer.delete" icon={Trash2} />
    </div>
  );
}

export function Stack(): ReactNode {
  const isEmpty = useMaterialSummary(({ layers }) => layers.length === 0);
  const channel = useSelection((selection) => selection.channel);
  const channels = useListedChannels('standard', channel);
  return (
    <aside className="dock stack" aria-label="Materials and layers">
      <header className="row">
        <h2>Materials</h2>
      </header>
      <MaterialList />
      <header className="row">
        <h2 className="grow">Layers</h2>
        <Select
          label="Channel in view"
          help="The channel that the thumbnails and the 2D view show, and that a new image layer feeds."
          options={channels}
          value={channel}
          onChange={(chosen) => useSelection.setState({ channel: chosen as typeof channel })}
        />
      </header>
      <Toolbar />
      <ContextMenu items={() => menuActions('Layer')}>
        <div className="layer-list grow scroll">
          <LayerList />
          {isEmpty && (
            <p className="empty">
              No layers yet. Add one, drag a material from the library, or drop images here.
            </p>
          )}
        </div>
      </ContextMenu>
    </aside>
  );
}
