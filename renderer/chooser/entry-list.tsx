import { File, Folder } from 'lucide-react';
import { useRef, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import type { FolderEntry } from '@shared/files/files';

interface EntryListProps {
  entries: FolderEntry[];
  selected: string[];
  multiple: boolean;
  onSelect(names: string[]): void;
  onOpen(entry: FolderEntry): void;
}

export function EntryList({ entries, selected, multiple, onSelect, onOpen }: EntryListProps): ReactNode {
  const anchor = useRef(0);

  function select(index: number, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent): void {
    const { name } = entries[index];
    if (multiple && shiftKey) {
      const run = entries.slice(Math.min(index, anchor.current), Math.max(index, anchor.current) + 1);
      return onSelect(run.map((entry) => entry.name));
    }
    anchor.current = index;
    if (!multiple || !(ctrlKey || metaKey)) return onSelect([name]);
    onSelect(selected.includes(name) ? selected.filter((each) => each !== name) : [...selected, name]);
  }

  function key(event: KeyboardEvent, index: number): void {
    const next = index + ({ ArrowDown: 1, ArrowUp: -1 }[event.key] ?? NaN);
    if (event.key === 'Enter') onOpen(entries[index]);
    else if (event.key === ' ') select(index, event);
    else if (multiple && event.key === 'a' && (event.ctrlKey || event.metaKey)) {
      onSelect(entries.flatMap(({ name, kind }) => (kind === 'file' ? name : [])));
    } else if (entries[next]) {
      select(next, event);
      (event.currentTarget.parentElement?.children[next] as HTMLElement).focus();
    } else return;
    event.preventDefault();
  }

  return (
    <ul role="listbox" aria-label="Files" aria-multiselectable={multiple}>
      {entries.map((entry, index) => (
        <li
          key={entry.name}
          className="row"
          role="option"
          aria-selected={selected.includes(entry.name)}
          tabIndex={index === 0 ? 0 : -1}
          onClick={(event) => select(index, event)}
          onDoubleClick={() => onOpen(entry)}
          onKeyDown={(event) => key(event, index)}
        >
          {entry.kind === 'folder' ? <Folder /> : <File />}
          <span className="clip">{entry.name}</span>
        </li>
      ))}
    </ul>
  );
}
