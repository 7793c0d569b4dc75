// The parts of a file name that say how an image was delivered, and not what it shows.
import type { ColorSpaceName } from '../image/color-space';
import { tidy } from './name-words';

export interface NameTags {
  /** The name without its tags. */
  rest: string;
  /** Levels of detail, UDIM tiles and Poliigon's variations, as written. */
  variants: string[];
  hasSize: boolean;
  /** It begins with `T_`. */
  isUnreal: boolean;
  /** It ends in Poliigon's `_SPECULAR`, the alternative to its `_METALNESS`. */
  isSpecularWorkflow: boolean;
  colorSpace?: ColorSpaceName;
}

const wholeWord = (pattern: string): RegExp =>
  new RegExp(`(?<=^|[\\s_.-])(?:${pattern})(?=$|[\\s_.-])`, 'gi');

const SIZE = wholeWord(String.raw`\d{1,2}k|\d{3,5}x\d{3,5}|256|512|1024|2048|4096|8192|hires`);
const STORAGE = wholeWord(String.raw`\d+-?bits?|jpe?g|png|exr|tiff?|tga`);
/** 1024 is a size, unless it follows a dot as UDIM tiles do. */
const VARIANT = wholeWord(String.raw`lod_?\d|var\d+|(?<=\.)1024|(?!1000|1024)10\d\d|u\d+_v\d+`);

/** Substance Painter and Mari append the OpenColorIO name. */
const COLOR_SPACE =
  /[\s_.-]+(?:(?:aces - )?(acescg|aces2065-1)|utility - [\w -]+|srgb|raw|linear|non-color)[\s_.-]*$/i;

const POLIIGON_MAPS =
  'col|nrm|ao|disp|bump|gloss|refl|roughness|metalness|alphamasked|mask|opacity|emissive|emission|sss|transmission|translucency|idmap|overlay';
const POLIIGON_WORKFLOW = new RegExp(
  String.raw`(?<=_(?:${POLIIGON_MAPS})\d*(?:_var\d+)?_(?:\d+k|hires))_(metalness|specular)$`,
  'i',
);

export function splitTags(stem: string): NameTags {
  const name = stem.normalize('NFC');
  const plain = name.replace(POLIIGON_WORKFLOW, '').replace(VARIANT, '');
  return {
    rest: tidy(plain.replace(COLOR_SPACE, '').replace(SIZE, '').replace(STORAGE, '').replace(/^T_/, '')),
    variants: name.match(VARIANT) ?? [],
    hasSize: plain.search(SIZE) >= 0,
    isUnreal: name.startsWith('T_'),
    isSpecularWorkflow: POLIIGON_WORKFLOW.exec(name)?.[1].toLowerCase() === 'specular',
    colorSpace: COLOR_SPACE.exec(plain)?.at(1)?.toLowerCase() as ColorSpaceName | undefined,
  };
}
