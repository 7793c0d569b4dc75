import { Save } from 'lucide-react';
import { Fragment, useCallback, useEffect, useState, type DragEvent, type ReactNode } from 'react';
import { headingOf } from '@shared/library/categories';
import type { LibraryEntry } from '@shared/library/library';
import { matches } from '@shared/library/search';
import { Button } from '../controls/button';
import { Select } from '../controls/choices';
import { ContextMenu } from '../controls/menu';
import { Thumbnail } from '../controls/thumbnail';
import { SearchField } from '../controls/search-field';
import { useLoadInView } from '../controls/use-load-in-view';
import type { Panel } from '../shell/panel';
import { showPanel } from '../store/layout';
import { reportError } from '../store/notices';
import { loadThumbnail, putOn, readLibrary, useLibrary } from './library-store';
import './library.css';
import { ownItemMenu } from './own-item-menu';
import { useItemDrops } from './use-item-drops';

const THUMBNAIL_PX = 80;

const EVERYTHING = 'Everything';

function ItemCard({ entry }: { entry: LibraryEntry }): ReactNode {
  const { item, path } = entry;
  const image = useLibrary(({ thumbnails }) => thumbnails[path]);
  const card = useLoadInView(useCallback(() => loadThumbnail(entry), [entry]));
  function startDrag({ dataTransfer }: DragEvent): void {
    dataTransfer.setData('application/x-veneer-material', item.name);
    dataTransfer.effectAllowed = 'copy';
    useLibrary.setState({ dragged: item });
  }
  const actions = [
    { label: 'Put on top', run: () => putOn(item) },
    { label: 'Put on all materials, linked', run: () => putOn(item, { linked: true }) },
    { label: 'Replace all layers', run: () => putOn(item, { replaces: true }) },
  ];
  return (
    <ContextMenu items={[...actions, ...ownItemMenu(entry)]}>
      <div
        ref={card}
        className="library-item"
        role="button"
        tabIndex={0}
        aria-label={item.name}
        title={`${item.name}. ${item.description}\nDrag it onto the mesh, or double-click it.`}
        draggable
        onDragStart={startDrag}
        onDragEnd={() => useLibrary.setState({ dragged: undefined })}
        onDoubleClick={() => putOn(item)}
        onKeyDown={({ key }) => (key === 'Enter' || key === ' ') && putOn(item)}
      >
        <Thumbnail image={image} size={THUMBNAIL_PX} />
        <span>{item.name}</span>
      </div>
    </ContextMenu>
  );
}

function LibraryShelf(): ReactNode {
  const entries = useLibrary((library) => library.entries);
  const [query, setQuery] = useState('');
  const [shelf, setShelf] = useState(EVERYTHING);
  useEffect(() => void readLibrary().catch(reportError), []);
  useItemDrops();
  const headings = [...new Set([EVERYTHING, ...(entries ?? []).map(headingOf), shelf])];
  const shown = entries?.filter(
    (entry) => [EVERYTHING, headingOf(entry)].includes(shelf) && matches(entry.item, query),
  );
  return (
    <div className="library">
      <div className="library-tools column">
        <SearchField
          label="Search the library"
          help="Finds materials by name, description, category or tag."
          value={query}
          onChange={setQuery}
        />
        <Select
          label="Show"
          help="The category to show."
          options={Object.fromEntries(headings.map((heading) => [heading, heading]))}
          value={shelf}
          onChange={setShelf}
        />
        <Button
          icon={Save}
          help="Keeps the selected material or layer in your library."
          onClick={() => showPanel('dialog', 'save-to-library')}
        >
          Save your own…
        </Button>
      </div>
      <div className="library-items grow scroll">
        {shown?.map((entry, index) => (
          <Fragment key={entry.path}>
            {shelf === EVERYTHING &&
              !query &&
              (index === 0 || headingOf(shown[index - 1]) !== headingOf(entry)) && (
                <h3>{headingOf(entry)}</h3>
              )}
            <ItemCard entry={entry} />
          </Fragment>
        ))}
        {shown?.length === 0 && (
          <p className="empty">
            {query
              ? 'Nothing matches. Try fewer words.'
              : 'Nothing is here yet. Save your own material to add one.'}
          </p>
        )}
      </div>
    </div>
  );
}

export const panel: Panel = {
  id: 'library',
  label: 'Library',
  help: 'Finished materials to drag onto the mesh.',
  dock: 'shelf',
  order: 10,
  gestures: { 'Apply a material': 'Drag it onto the mesh or the stack, or double-click it' },
  Component: LibraryShelf,
};
