// Remembers the comparison and diagnostic switches for each document. They are kept with this user's preferences, so
// they need no saving, and a teammate does not open the project to a heat map.
import * as z from 'zod';
import { preference, setPreference } from '../host/preferences';
import { useDocument } from '../store/document';
import { useView, viewSchema } from './view-settings';

const REMEMBERED_DOCUMENTS = 30;

const entriesSchema = z.array(z.tuple([z.string(), z.record(z.string(), z.unknown())])).catch([]);

/** Latest first. */
let entries = entriesSchema.parse(preference('views', []));
let documentId = useDocument.getState().id;

/** A document that has no file is known by its title, as a sample is. */
function documentKey(): string {
  const { path, title } = useDocument.getState();
  return path ?? title;
}

function remember(): void {
  // The reset for a new document is no choice of the artist's.
  if (documentId !== useDocument.getState().id) return;
  const defaults: Record<string, unknown> = viewSchema.parse({});
  // The next run has no permission to read the other map.
  const changed = Object.entries(useView.getState()).filter(
    ([key, value]) => key !== 'file' && value !== defaults[key],
  );
  entries = entries.filter(([key]) => key !== documentKey()).slice(0, REMEMBERED_DOCUMENTS - 1);
  if (changed.length > 0) entries.unshift([documentKey(), Object.fromEntries(changed)]);
  setPreference('views', entries);
}

useView.subscribe(remember);

useDocument.subscribe(({ id, path }, previous) => {
  if (id === previous.id) return path === previous.path ? undefined : remember();
  const saved = viewSchema.safeParse(entries.find(([key]) => key === documentKey())?.[1]);
  if (saved.success) useView.setState(saved.data, true);
  documentId = id;
});
