import { useEffect, useState } from 'react';
import type { FolderEntry } from '@shared/files/files';
import { extensionOf } from '@shared/files/path-parts';
import type { ChooseRequest } from '@shared/hosts/desktop-bridge';
import { toErrorRecord } from '@shared/problems/problem';
import { service } from '../host/host';

interface Listing {
  entries: FolderEntry[];
  error?: string;
}

const collator = new Intl.Collator(undefined, { numeric: true });

function isOffered({ name, kind }: FolderEntry, { filters }: ChooseRequest): boolean {
  if (name.startsWith('.')) return false;
  const extension = extensionOf(name);
  return kind === 'folder' || (filters?.some(({ extensions }) => extensions.includes(extension)) ?? true);
}

/** What the chooser offers in a folder, folders first. Undefined while it is read. */
export function useFolder(path: string, request: ChooseRequest): Listing | undefined {
  const [listing, setListing] = useState<Listing & { path: string }>();
  useEffect(() => {
    let current = true;
    service.call('browse', { path }).then(
      (all) => {
        const entries = all
          .filter((entry) => isOffered(entry, request))
          .sort((a, b) => b.kind.localeCompare(a.kind) || collator.compare(a.name, b.name));
        if (current) setListing({ path, entries });
      },
      (error: unknown) => current && setListing({ path, entries: [], error: toErrorRecord(error).message }),
    );
    return () => void (current = false);
  }, [path, request]);
  return listing?.path === path ? listing : undefined;
}
