/** A command to paste into cmd or PowerShell on Windows, and into a POSIX shell elsewhere. */
export function commandLine(words: string[], isWindows: boolean): string {
  return words.map((word) => quoted(word, isWindows)).join(' ');
}

function quoted(word: string, isWindows: boolean): string {
  if (/^[\w./:-]+$/.test(word)) return word;
  // Double quotes suit both of Windows' shells, unless one of them would expand a part. Then it is PowerShell's form.
  if (isWindows) return /[$`%]/.test(word) ? `'${word.replace(/['‘’‚‛]/g, '$&$&')}'` : `"${word}"`;
  return `'${word.replaceAll("'", "'\\''")}'`;
}
