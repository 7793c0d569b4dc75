import { Eye, EyeOff, ScanEye, X } from 'lucide-react';
import { memo, useEffect, useState, type ReactNode } from 'react';
import { keyOfPart, type PartName } from '@shared/paint/visibility';
import { Button, IconButton } from '../controls/button';
import { counted } from '@shared/problems/counted';
import { Section } from '../controls/section';
import { selectMaterial, useMaterialSummary } from '../store/selection';
import { setPartsHidden, showAllParts, useHiddenParts, useOutlinerToggle } from '../viewport/hidden-parts';
import { highlight } from '../viewport/highlight';
import { isIsolated, toggleIsolation, useOutlinerEntries, type OutlinerEntry } from './entries';
import './outliner.css';

/** With more objects than this, a search field appears. */
const FEW_OBJECTS = 12;
const MAX_ROWS = 200;

interface ListProps {
  title: string;
  entries: OutlinerEntry[];
  allParts: PartName[];
}

function EntryList({ title, entries, allParts }: ListProps): ReactNode {
  const hiddenNames = useHiddenParts(({ names }) => names);
  const selectedId = useMaterialSummary(({ id }) => id);
  const hiddenKeys = new Set(hiddenNames.map(keyOfPart));

  function row(entry: OutlinerEntry): ReactNode {
    const { name, region, parts, triangles, materialIds } = entry;
    const isHidden = parts.every((part) => hiddenKeys.has(keyOfPart(part)));
    const isSelected = materialIds.includes(selectedId);
    return (
      <li key={JSON.stringify(region)} className="row" aria-current={isSelected}>
        <IconButton
          icon={isHidden ? EyeOff : Eye}
          label={`${isHidden ? 'Show' : 'Hide'} ${name}`}
          onClick={() => setPartsHidden(parts, !isHidden)}
        />
        <button
          type="button"
          className={isHidden ? 'grow clip muted' : 'grow clip'}
          title={`${name}: ${counted(triangles, 'triangle')}. Click to select its material.`}
          onPointerEnter={() => highlight(region)}
          onPointerLeave={() => highlight(undefined)}
          onClick={() => isSelected || selectMaterial(materialIds[0])}
        >
          <bdi>{name}</bdi>
        </button>
        <IconButton
          icon={ScanEye}
          label={`Isolate ${name}`}
          help="Hides everything else. Click again to show all."
          pressed={!isHidden && isIsolated(entry, allParts, hiddenKeys)}
          onClick={() => toggleIsolation(entry, allParts)}
        />
      </li>
    );
  }

  return (
    <Section
      title={title}
      help={`The mesh's ${title.toLowerCase()}. Hidden parts take no paint, but are still exported.`}
    >
      <ul aria-label={title}>{entries.slice(0, MAX_ROWS).map(row)}</ul>
      {entries.length > MAX_ROWS && (
        <p className="muted">{entries.length - MAX_ROWS} more. Search to find them.</p>
      )}
    </Section>
  );
}

const Outliner = memo((): ReactNode => {
  const { materials, objects } = useOutlinerEntries();
  const hidesParts = useHiddenParts(({ names }) => names.length > 0);
  const [search, setSearch] = useState('');
  useEffect(() => () => highlight(undefined), []);
  const allParts = materials.flatMap(({ parts }) => parts);
  const matching = (entries: OutlinerEntry[]): OutlinerEntry[] =>
    entries.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()));
  return (
    <aside className="outliner column" aria-label="Outliner">
      <header className="row">
        <h2 className="grow">Outliner</h2>
        {hidesParts && (
          <Button help="Shows every hidden part (Shift+Q)." onClick={showAllParts}>
            Show all
          </Button>
        )}
        <IconButton
          icon={X}
          label="Close the outliner"
          onClick={() => useOutlinerToggle.setState({ isOpen: false })}
        />
      </header>
      {(objects.length > FEW_OBJECTS || search) && (
        <input
          className="input"
          type="search"
          aria-label="Search the parts"
          placeholder="Search"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
      )}
      <div className="scroll">
        <EntryList title="Materials" entries={matching(materials)} allParts={allParts} />
        <EntryList title="Objects" entries={matching(objects)} allParts={allParts} />
      </div>
    </aside>
  );
});

export function Overlay(): ReactNode {
  const isOpen = useOutlinerToggle((toggle) => toggle.isOpen);
  return isOpen && <Outliner />;
}
