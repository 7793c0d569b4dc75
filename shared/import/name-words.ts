/** Words end at separators, at digits, and where camel case turns. */
const WORD = /\p{Lu}{2,}(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}|\d+/gu;

export interface Word {
  /** In lower case. */
  text: string;
  start: number;
  end: number;
}

export function wordsOf(name: string): Word[] {
  return [...name.matchAll(WORD)].map(({ 0: text, index }) => ({
    text: text.toLowerCase(),
    start: index,
    end: index + text.length,
  }));
}

/** Without doubled, leading and trailing separators. */
export function tidy(name: string): string {
  return name.replace(/([\s_.-])[\s_.-]+/g, '$1').replace(/^[\s_.-]|[\s_.-]$/g, '');
}
