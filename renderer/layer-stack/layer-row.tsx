import { Anchor, ChevronRight, Eye, EyeOff, Focus, Link2 } from 'lucide-react';
import type { PointerEvent, ReactNode } from 'react';
import type { LayerPlace } from '@shared/layers/edits/layer-edits';
import { IconButton } from '../controls/button';
import { TextField } from '../controls/text-field';
import { Thumbnail } from '../controls/thumbnail';
import { useThumbnails } from '../preview/thumbnails';
import { showPanel } from '../store/layout';
import { usePreview } from '../store/preview';
import { editLayer, selectedLayerIds, selectLayer, useSelection, type Selection } from '../store/selection';
import { scaled } from '../styles/interface-scale';
import { ChannelSwitches } from './channel-switches';
import { setVisible } from './row-selection';
import { toggleFolded, useStackView, type ListedLayer, type StackRow } from './stack-view';

/** Wider than a group's arrow, so that its layers lie further in than its own thumbnail. */
const INDENT_PX = 22;
const THUMBNAIL_PX = 32;

function pick(layerId: string, part: Selection['part']): void {
  selectLayer(layerId, part);
  showPanel('inspector', 'layer');
}

function Part({
  layer,
  part,
  tabIndex,
}: {
  layer: ListedLayer;
  part: Selection['part'];
  tabIndex: number;
}): ReactNode {
  const image = useThumbnails(({ byLayer }) => byLayer[layer.id]?.[part]);
  const active = useSelection((selection) => selection.layerId === layer.id && selection.part === part);
  return (
    <button
      type="button"
      className={part === 'mask' && !layer.mask?.enabled ? 'layer-part off' : 'layer-part'}
      tabIndex={tabIndex}
      aria-label={`${part === 'mask' ? 'Mask' : 'Content'} of ${layer.name}`}
      aria-pressed={active}
      title={`Work on the layer's ${part}.`}
      onClick={() => pick(layer.id, part)}
    >
      <Thumbnail image={image} size={THUMBNAIL_PX} />
    </button>
  );
}

function Name({ layer: { id, name } }: { layer: ListedLayer }): ReactNode {
  if (useStackView(({ renaming }) => renaming !== id)) {
    return (
      <span className="clip" title={name} onDoubleClick={() => useStackView.setState({ renaming: id })}>
        {name}
      </span>
    );
  }
  return (
    <TextField
      autoFocus
      label="Layer name"
      value={name}
      onChange={(text) => text.trim() && editLayer('Rename layer', (layer) => (layer.name = text.trim()), id)}
      onLeave={() => useStackView.setState({ renaming: undefined })}
    />
  );
}

interface LayerRowProps extends StackRow {
  materialId: string;
  /** Where a layer that is dragged over this row would go. */
  drop?: LayerPlace['relation'];
  isDragging: boolean;
  onPress(event: PointerEvent): void;
  /** A click with Shift, which selects a range, or with Ctrl. */
  onExtend(isRange: boolean): void;
}

export function LayerRow({
  materialId,
  layer,
  depth,
  unfolded,
  drop,
  isDragging,
  onPress,
  onExtend,
}: LayerRowProps): ReactNode {
  const { id, name, visible } = layer;
  const selected = useSelection((selection) => selectedLayerIds(selection).includes(id));
  const isCurrent = useSelection(({ layerId }) => layerId === id);
  const isSolo = usePreview(({ solo }) => solo === id);
  const renaming = useStackView((view) => view.renaming === id);
  const tabIndex = isCurrent ? 0 : -1;
  return (
    <li
      className="layer-row row"
      role="treeitem"
      tabIndex={tabIndex}
      aria-label={name}
      aria-level={depth + 1}
      aria-selected={selected}
      aria-expanded={layer.kind === 'group' ? unfolded : undefined}
      data-faded={!visible || isDragging}
      data-layer={id}
      data-drop={drop}
      onPointerDown={renaming ? undefined : onPress}
      onClickCapture={(event) => {
        if (!(event.shiftKey || event.ctrlKey || event.metaKey) || renaming) return;
        event.stopPropagation();
        onExtend(event.shiftKey);
      }}
      onClick={({ target }) => (target as Element).closest('button, input') ?? pick(id, 'content')}
      onContextMenu={() => selected || selectLayer(id)}
    >
      <IconButton
        icon={visible ? Eye : EyeOff}
        tabIndex={tabIndex}
        label={`${visible ? 'Hide' : 'Show'} ${name}`}
        onClick={() => setVisible(id, !visible)}
      />
      <div className="layer-parts row" style={{ marginLeft: scaled(Math.min(depth, 3) * INDENT_PX) }}>
        {layer.kind === 'group' && (
          <IconButton
            icon={ChevronRight}
            tabIndex={tabIndex}
            label={`${unfolded ? 'Fold' : 'Unfold'} ${name}`}
            onClick={() => toggleFolded(materialId, id)}
          />
        )}
        <Part layer={layer} part="content" tabIndex={tabIndex} />
        {layer.mask && <Part layer={layer} part="mask" tabIndex={tabIndex} />}
      </div>
      <div className="layer-text column grow">
        <div className="layer-name row">
          <Name layer={layer} />
          {layer.link && (
            <Link2 role="img" aria-label="Linked">
              <title>Linked: an edit reaches every material that shows it.</title>
            </Link2>
          )}
          {layer.anchor && (
            <Anchor role="img" aria-label="Anchor">
              <title>{`Layers above can read it as the anchor "${layer.anchor}".`}</title>
            </Anchor>
          )}
        </div>
        <ChannelSwitches layer={layer} tabIndex={tabIndex} />
      </div>
      <IconButton
        icon={Focus}
        tabIndex={tabIndex}
        label={`Solo ${name}`}
        help="Shows this layer alone. Export is not affected."
        pressed={isSolo}
        onClick={() => usePreview.setState({ solo: isSolo ? undefined : id })}
      />
    </li>
  );
}
