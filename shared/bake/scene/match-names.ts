// Pairs NAME_low with NAME_high, through the namespaces and groups that modeling programs put around a name.

/** The suffix of each side. What follows it, as in `bolt_high.001` or `hull_high_rivets`, names a piece. */
const MARKERS = { low: 'low|lo|lp|lowpoly', high: 'high|hi|hp|highpoly' };

type Side = keyof typeof MARKERS;

/** Gives each name the key by which it pairs, if it has one. */
type KeyRule = (names: string[], side: Side) => (string | undefined)[];

function stemOf(name: string, side: Side): string | undefined {
  return new RegExp(`^(.*)[_ .-](?:${MARKERS[side]})(?![a-z])`, 'i').exec(name)?.[1].toLowerCase();
}

/** Whether a name, or a namespace or group in it, says which side it belongs to. */
export function namesItsSide(name: string, side: Side): boolean {
  return new RegExp(`(?:^|[_ .:|-])(?:${MARKERS[side]})(?![a-z])`, 'i').test(name);
}

const byStem: KeyRule = (names, side) => names.map((name) => stemOf(name, side));

/** Maya writes `namespace:name`, and paths as `|group|name`. */
const byLeaf: KeyRule = (names, side) => names.map((name) => stemOf(name.replace(/^.*[:|]/, ''), side));

/** An OBJ lists an object's groups with its name, in any order. The name is the word that the fewest others share. */
const byRarestWord: KeyRule = (names, side) => {
  const wordsOfName = names.map((name) => name.split(/[\s:|]+/).filter(Boolean));
  const counts = new Map<string, number>();
  for (const word of wordsOfName.flat()) counts.set(word, (counts.get(word) ?? 0) + 1);
  const rank = (word: string): number => 2 * (counts.get(word) ?? 0) + Number(!stemOf(word, side));
  return wordsOfName.map((words, index) => {
    if (!namesItsSide(names[index], side)) return undefined;
    const word = words.reduce((best, each) => (rank(each) <= rank(best) ? each : best));
    return stemOf(word, side) ?? word.toLowerCase();
  });
};

/**
 * Numbers the objects that pair, from 1 up. Objects with one number see each other, and those without are absent.
 * Each rule pairs what the stricter ones before it have left.
 */
export function pairByName(lowNames: string[], highNames: string[]): Record<Side, Map<string, number>> {
  const paired = { low: new Map<string, number>(), high: new Map<string, number>() };
  const groupOfKey = new Map<string | undefined, number>();
  let count = 0;
  for (const rule of [byStem, byLeaf, byRarestWord]) {
    const [lowKeys, highKeys] = [rule(lowNames, 'low'), rule(highNames, 'high')];
    const offered = new Set(highKeys.filter((_, index) => !paired.high.has(highNames[index])));
    groupOfKey.clear();
    lowKeys.forEach((key, index) => {
      if (key === undefined || !offered.has(key) || groupOfKey.has(key)) return;
      groupOfKey.set(key, paired.low.get(lowNames[index]) ?? ++count);
    });
    for (const [names, keys, groups] of [
      [lowNames, lowKeys, paired.low],
      [highNames, highKeys, paired.high],
    ] as const) {
      names.forEach((name, index) => {
        const group = groupOfKey.get(keys[index]);
        if (group && !groups.has(name)) groups.set(name, group);
      });
    }
  }
  return paired;
}
