const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|conin\$|conout\$|com[0-9¹²³]|lpt[0-9¹²³])(?=\s*(\.|$))/i;

/** Leaves room for a suffix within the 255 bytes that file systems allow, at up to 4 bytes a character. */
const MAX_CHARACTERS = 50;

/** Turns any name into one that is a single, ordinary file name on Windows, macOS and Linux. */
export function safeFileName(name: string): string {
  const safe = [...name.normalize('NFC').replace(/[<>:"/\\|?*\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, '_')]
    .slice(0, MAX_CHARACTERS)
    .join('')
    .replace(/^[. ]+|[. ]+$/g, '')
    .replace(RESERVED_ON_WINDOWS, '$1_');
  return safe || 'unnamed';
}

/** Safe file names that also differ from each other on a file system that ignores letter case. */
export function distinctFileNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const stem = safeFileName(name);
    let candidate = stem;
    for (let count = 2; taken.has(candidate.toLowerCase()); count++) candidate = `${stem}-${count}`;
    taken.add(candidate.toLowerCase());
    return candidate;
  });
}
