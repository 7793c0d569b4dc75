import { categoryOf } from './categories';
import type { LibraryItem } from './item';

function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** Whether each word of the query occurs in the name, the description, the category or the tags. */
export function matches(item: LibraryItem, query: string): boolean {
  const text = folded([item.name, item.description, categoryOf(item), ...item.tags].join(' '));
  return folded(query)
    .split(/\s+/)
    .every((word) => text.includes(word));
}
