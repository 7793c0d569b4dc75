import type { ModelMap } from '../model';

/** How many arguments each option takes at most. `-o`, `-s`, `-t` and `-mm` may have fewer. */
const OPTIONS = new Map(
  Object.entries({
    '-blendu': 1,
    '-blendv': 1,
    '-bm': 1,
    '-boost': 1,
    '-cc': 1,
    '-clamp': 1,
    '-colorspace': 1,
    '-imfchan': 1,
    '-mm': 2,
    '-o': 3,
    '-s': 3,
    '-t': 3,
    '-texres': 1,
    '-type': 1,
  }),
);

const COMPONENTS = new Map(Object.entries({ r: 'r', g: 'g', b: 'b', m: 'a' } as const));

/** NaN for anything but a decimal number, with a point or a comma. */
export function numberOf(word: string): number {
  return /^[+-]?[\d.,]+(e[+-]?\d+)?$/i.test(word) ? Number(word.replace(',', '.')) : NaN;
}

interface MapStatement {
  map: Omit<ModelMap, 'channel'>;
  isEnvironment: boolean;
}

/** Reads what follows a keyword such as `map_Kd`: a file name that may have spaces, with options on either side. */
export function parseMapStatement(text: string): MapStatement | undefined {
  const words = [...text.matchAll(/"[^"]*"|\S+/g)];
  const options = new Map<string, string[]>();
  let [start, end] = [-1, -1];
  for (let at = 0; at < words.length;) {
    const word = words[at++];
    const option = word[0].toLowerCase();
    const most = OPTIONS.get(option);
    if (most === undefined) {
      if (start < 0) start = word.index;
      end = word.index + word[0].length;
      continue;
    }
    const values: string[] = [];
    while (
      at < words.length &&
      values.length < most &&
      (most === 1 || Number.isFinite(numberOf(words[at][0])))
    ) {
      values.push(words[at++][0].toLowerCase());
    }
    options.set(option, values);
  }
  const written = text.slice(Math.max(start, 0), Math.max(end, 0));
  // A "#" after the extension begins a comment, but one before it is part of the name.
  const reference = written.replace(/(\.\w{2,4}"?)\s+#.*/, '$1').replace(/^"(.*)"$/, '$1');
  if (!/[^.\\/]/.test(reference) || (reference.startsWith('#') && !reference.includes('.'))) return undefined;
  return { map: { image: { reference }, ...mapOptions(options) }, isEnvironment: options.has('-type') };
}

function mapOptions(options: Map<string, string[]>): Partial<ModelMap> {
  const numbers = (option: string): number[] =>
    (options.get(option) ?? []).map(numberOf).filter(Number.isFinite);
  const map: Partial<ModelMap> = {};
  const [strength] = numbers('-bm');
  if (strength !== undefined) map.strength = strength;
  const component = COMPONENTS.get(options.get('-imfchan')?.[0] ?? '');
  if (component) map.component = component;
  if (options.get('-clamp')?.[0] === 'on') map.wrap = ['clamp', 'clamp'];
  const [scaleU = 1, scaleV = 1] = numbers('-s');
  const [offsetU = 0, offsetV = 0] = numbers('-o');
  if (scaleU !== 1 || scaleV !== 1 || offsetU !== 0 || offsetV !== 0) {
    map.transform = [scaleU, 0, 0, scaleV, offsetU, offsetV];
  }
  return map;
}
