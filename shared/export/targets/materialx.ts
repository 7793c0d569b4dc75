// A MaterialX 1.38 document with one standard_surface, which programs that have moved on to 1.39 read too.
import { CHANNEL_INFO } from '../../channels/channels';
import { encodeText } from '../../files/text';
import { tilingOfTransform } from '../../import/tiling-of-transform';
import type { Context } from '../../jobs/context';
import { toDigits } from '../../math/rounding';
import { metersPerTextureWidth } from '../../mesh/texture-width';
import { VeneerError } from '../../problems/problem';
import { SIGNAL_INFO, type Signal } from '../../project/settings/export-signals';
import { isOnSecondUvSet, transformOf } from '../inputs/export-material';
import { meanOf, type Document, type FinishedMap, type FinishedMaterial } from './finished-material';
import { iorOf, isMatte } from './reflectance';
import { slotMap } from './slots';

/** What an input is given: a value, or the name of a node. */
interface Value {
  type: string;
  value?: string;
  nodename?: string;
  colorspace?: string;
}

type Inputs = Record<string, Value | false | undefined>;

const ADDRESS_MODES = { repeat: 'periodic', mirror: 'mirror', clamp: 'clamp', border: 'constant' };

function escaped(text: string): string {
  const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
  return text
    .replace(/[&<>"]/g, (character) => entities[character])
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');
}

/** A name holds only ASCII letters, digits and `_`. Other letters become their code points, so that names stay distinct. */
function identifierOf(text: string): string {
  return text
    .replace(/\P{ASCII}/gu, (letter) => `u${letter.codePointAt(0)?.toString(16)}`)
    .replace(/\W/g, '_')
    .replace(/^(?=\d)/, '_');
}

function attributesOf(attributes: object): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return given.map(([key, value]) => ` ${key}="${escaped(value)}"`).join('');
}

const valueOf = (type: string, ...numbers: number[]): Value => ({
  type,
  value: numbers.map((each) => toDigits(each, 7)).join(', '),
});
const float = (number: number): Value => valueOf('float', number);

class DocumentWriter {
  /** The material, or all of its UDIM tiles. The first stands for the others in all but its files. */
  readonly tiles: FinishedMaterial[];
  private readonly finished: FinishedMaterial;
  /** Begins each name, since a program may merge several documents. */
  private readonly prefix: string;
  private readonly nodes = new Map<string, string>();

  constructor(tiles: FinishedMaterial[]) {
    this.tiles = tiles;
    this.finished = tiles[0];
    this.prefix = identifierOf(tiles[0].stem);
  }

  node(category: string, suffix: string, type: string, inputs: Inputs, more: object = {}): Value {
    const name = suffix ? `${this.prefix}_${suffix}` : this.prefix;
    const lines = Object.entries(inputs).flatMap(([key, input]) =>
      input ? [`    <input${attributesOf({ name: key, ...input })} />`] : [],
    );
    this.nodes.set(
      name,
      [`  <${category}${attributesOf({ name, type, ...more })}>`, ...lines, `  </${category}>`].join('\n'),
    );
    return { type, nodename: name };
  }

  private texcoord(signal: Signal): Value | undefined {
    const { material } = this.finished;
    const isSecond = isOnSecondUvSet(material, signal);
    const transform = transformOf(material, signal) ?? (isSecond ? undefined : material.meshTransform);
    if (!transform && !isSecond) return undefined;
    const uv = this.node('texcoord', isSecond ? 'uv2' : 'uv', 'vector2', {
      index: valueOf('integer', Number(isSecond)),
    });
    if (!transform) return uv;
    const { tiling, rotation } = tilingOfTransform(transform).tiling;
    const turned = rotation
      ? this.node('rotate2d', `${signal}_turned`, 'vector2', { in: uv, amount: float(rotation) })
      : uv;
    const tiled = this.node('multiply', `${signal}_tiled`, 'vector2', {
      in1: turned,
      in2: valueOf('vector2', ...tiling),
    });
    const offset = transform.slice(4);
    if (!offset.some(Boolean)) return tiled;
    return this.node('add', `${signal}_moved`, 'vector2', { in1: tiled, in2: valueOf('vector2', ...offset) });
  }

  /** With `<UDIM>` where the files of tiles differ. */
  private pathOf({ name, path }: FinishedMap): string {
    const { tileOf } = this.finished.material;
    if (!tileOf) return path;
    const parts = path.split(String(tileOf.tile));
    const withTokenAt = (at: number): string =>
      [parts.slice(0, at), parts.slice(at)].map((some) => some.join(String(tileOf.tile))).join('<UDIM>');
    const candidates = [parts.join('<UDIM>'), ...parts.slice(1).map((_, at) => withTokenAt(at + 1))];
    const found = candidates.findLast((pattern) =>
      this.tiles.every(({ material, maps }) =>
        maps.some(
          (map) => map.name === name && map.path === pattern.replaceAll('<UDIM>', String(material.tile)),
        ),
      ),
    );
    if (found) return found;
    const message = `The tiles of ${path} differ in more than their number, which MaterialX cannot name; take {size} out of the file names.`;
    throw new VeneerError('usage', message);
  }

  private image(signal: Signal, type: string, map: FinishedMap): Value {
    const { format } = map;
    const { sampling, tileOf } = this.finished.material;
    const isFloat = format === 'exr' || format === 'hdr';
    const colorspace = type === 'color3' ? (isFloat ? 'lin_rec709' : 'srgb_texture') : undefined;
    const [uaddressmode, vaddressmode] = [sampling.wrapU, sampling.wrapV].map(
      (wrap) => !tileOf && wrap !== 'repeat' && { type: 'string', value: ADDRESS_MODES[wrap] },
    );
    return this.node('image', signal, type, {
      file: { type: 'filename', value: this.pathOf(map), colorspace },
      texcoord: this.texcoord(signal),
      ...{ uaddressmode, vaddressmode },
    });
  }

  /** From its texture if it has one, and otherwise its mean. Undefined if it is not in use and not `isAlways`. */
  async signal(context: Context, signal: Signal, isAlways = false): Promise<Value | undefined> {
    const { material } = this.finished;
    const { kind } = SIGNAL_INFO[signal];
    const map = slotMap('materialx', this.finished, signal);
    if (!map) {
      if (kind === 'vector' || !(isAlways || material.signals[signal].inUse)) return undefined;
      const mean = await meanOf(context, material, signal);
      return kind === 'color' ? valueOf('color3', ...mean) : float(mean[0]);
    }
    if (kind === 'vector')
      return this.node('normalmap', `${signal}_map`, 'vector3', { in: this.image(signal, 'vector3', map) });
    if (kind === 'color') {
      const color = this.image(signal, 'color3', map);
      return map.peak === 1
        ? color
        : this.node('multiply', `${signal}_scaled`, 'color3', { in1: color, in2: float(map.peak) });
    }
    if (map.at === 0) return this.image(signal, 'float', map);
    return this.node('extract', `${signal}_part`, 'float', {
      in: this.image(signal, 'vector4', map),
      index: valueOf('integer', map.at),
    });
  }

  private udimSet(): string[] {
    const value = this.tiles.flatMap(({ material }) => material.tileOf?.tile ?? []).join(', ');
    const property = `    <geomprop${attributesOf({ name: 'udimset', type: 'stringarray', value })} />`;
    return value ? [`  <geominfo name="${this.prefix}_tiles" geom="/">`, property, '  </geominfo>'] : [];
  }

  text(): string {
    const root = '<materialx version="1.38" colorspace="lin_rec709">';
    return [
      '<?xml version="1.0" encoding="UTF-8"?>',
      root,
      ...this.udimSet(),
      ...this.nodes.values(),
      '</materialx>',
      '',
    ].join('\n');
  }
}

async function opacityOf(
  context: Context,
  writer: DocumentWriter,
  { material }: FinishedMaterial,
): Promise<Value | undefined> {
  const alpha = await writer.signal(context, 'alpha');
  if (!alpha) return undefined;
  const { alphaMode, alphaCutoff } = material.shading;
  const cut = { value1: alpha, value2: float(alphaCutoff), in1: float(1), in2: float(0) };
  const shown = alphaMode === 'cutout' ? writer.node('ifgreatereq', 'cutout', 'float', cut) : alpha;
  return writer.node('convert', 'opacity', 'color3', { in: shown });
}

async function litInputs(
  context: Context,
  writer: DocumentWriter,
  { material }: FinishedMaterial,
): Promise<Inputs> {
  const { shading, signals } = material;
  const read = (signal: Signal, isAlways = false): Promise<Value | undefined> =>
    writer.signal(context, signal, isAlways);
  const color = await read('diffuse', true);
  return {
    base: float(1),
    base_color: color,
    metalness: await read('metallic', true),
    specular: float(isMatte(shading) ? 0 : 1),
    specular_color: !isMatte(shading) && (await read('gloss')),
    specular_roughness: await read('roughness', true),
    specular_IOR: float(iorOf(shading)),
    ...(signals.anisotropy.inUse && {
      specular_anisotropy: await read('anisotropy'),
      specular_rotation: await read('anisotropyAngle'),
    }),
    ...(signals.transmission.inUse && {
      transmission: await read('transmission'),
      transmission_color: color,
    }),
    ...(signals.sheen.inUse && {
      sheen: float(1),
      sheen_color: await read('sheen'),
      sheen_roughness: await read('sheenRoughness', true),
    }),
    ...(signals.coat.inUse && {
      coat: await read('coat'),
      coat_roughness: await read('coatRoughness', true),
      coat_normal: await read('coatNormal'),
    }),
    ...(signals.glow.inUse && { emission: float(1), emission_color: await read('glow') }),
    normal: await read('normal'),
  };
}

async function displacementOf(
  context: Context,
  writer: DocumentWriter,
  finished: FinishedMaterial,
): Promise<Value | undefined> {
  const height = slotMap('materialx', finished, 'relief') && (await writer.signal(context, 'relief'));
  if (!height) return undefined;
  const { shading, mesh } = finished.material;
  const slots = writer.tiles.flatMap(({ material }) => material.slots);
  const repeats = Math.abs(transformOf(finished.material, 'relief')?.[0] ?? 1) || 1;
  return writer.node('displacement', 'displacement', 'displacementshader', {
    displacement: writer.node('subtract', 'height', 'float', {
      in1: height,
      in2: float(CHANNEL_INFO.bump.base[0]),
    }),
    scale: float((shading.bumpHeight / repeats) * metersPerTextureWidth(mesh, slots)),
  });
}

async function documentOf(context: Context, tiles: FinishedMaterial[]): Promise<string> {
  const [writer, finished] = [new DocumentWriter(tiles), tiles[0]];
  const { name, shading } = finished.material;
  const inputs: Inputs =
    shading.combine === 'replace'
      ? {
          base: float(0),
          specular: float(0),
          emission: float(1),
          emission_color: await writer.signal(context, 'diffuse', true),
        }
      : await litInputs(context, writer, finished);
  const surfaceshader = writer.node('standard_surface', 'surface', 'surfaceshader', {
    ...inputs,
    opacity: await opacityOf(context, writer, finished),
    thin_walled: shading.twoSided && { type: 'boolean', value: 'true' },
  });
  const displacementshader = await displacementOf(context, writer, finished);
  // A path tracer finds its own occlusion, so the shader has no input for it. Veneer reads it back by this attribute.
  const occlusion = await writer.signal(context, 'occlusion');
  const veneer_occlusion =
    occlusion && writer.node('dot', 'ambient_occlusion', 'float', { in: occlusion }).nodename;
  writer.node(
    'surfacematerial',
    '',
    'material',
    { surfaceshader, displacementshader },
    { uiname: name, veneer_occlusion },
  );
  return writer.text();
}

/** One for each material. Its numbered UDIM tiles share its stem, and so its document. */
export function materialXDocuments(materials: FinishedMaterial[]): Document[] {
  return [...new Set(materials.map(({ stem }) => stem))].map((stem) => ({
    path: `${stem}.mtlx`,
    make: async (context) =>
      encodeText(
        await documentOf(
          context,
          materials.filter((each) => each.stem === stem),
        ),
      ),
  }));
}
