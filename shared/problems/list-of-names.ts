/** For a message: "a", "a and b", or "a, b, c and 2 more". */
export function listOfNames(names: readonly string[], most = 4): string {
  const shown =
    names.length > most ? [...names.slice(0, most - 1), `${names.length - most + 1} more`] : names;
  return shown.length > 1
    ? `${shown.slice(0, -1).join(', ')} and ${shown[shown.length - 1]}`
    : shown.join('');
}

/** For a list within a longer clause, where a last "and" would misread: "a, b", or "a, b, c and 2 more". */
export function commaListOfNames(names: readonly string[], most = 5): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}
