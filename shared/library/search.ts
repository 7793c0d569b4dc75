import type { LibraryItem } from './item';

function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** Whether each word of the query occurs in the name, the description or the tags. */
export function matches({ name, description, tags }: LibraryItem, query: string): boolean {
  const text = folded([name, description, ...tags].join(' '));
  return folded(query)
    .split(/\s+/)
    .every((word) => text.includes(word));
}
