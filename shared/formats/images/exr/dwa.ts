// DWAA and DWAB. Rules sort the channels by name: color is lossy, alpha is run-length encoded, and the rest is deflated.
import { ByteReader } from '../byte-reader';
import { expandZlib } from '../compression/zlib';
import { damagedStream } from '../errors';
import { decodeLossyPlanes, type Coefficients } from './dwa-blocks';
import { UINT } from './exr-header';
import { decodeHuffman } from './huffman';
import type { Chunk, ExrPlane } from './planes';
import { expandRuns, undoDifferences } from './zip';

interface DwaChannelRule {
  scheme: number;
  /** 0, 1 or 2 for red, green and blue, which are coded together, and otherwise -1. */
  component: number;
}

const DEFLATED = 0;
const LOSSY = 1;
const RUNS = 2;

const FIRST_VERSION_NAMES = [/^r(ed)?$/i, /^g(rn|reen)?$/i, /^b(lue?)?$/i];

export function decodeDwa(bytes: Uint8Array, { planes, length }: Chunk): void {
  const reader = new ByteReader(bytes, true);
  const fields = Array.from({ length: 11 }, () => reader.uint64());
  const [version, deflatedLength, deflatedBytes, acBytes, dcBytes, runBytes, runsLength, runsExpanded] =
    fields;
  const [acCount, dcCount, isAcDeflated] = fields.slice(8);
  const paddedSamples = planes.reduce((sum, { width, height }) => sum + (width + 7) * (height + 7), 0);
  if (
    Math.max(acCount, dcCount) > paddedSamples ||
    Math.max(deflatedLength, runsLength, runsExpanded) > 2 * length
  ) {
    throw damagedStream();
  }
  const ruleOf = version < 2 ? firstVersionRule : readRules(reader);
  const [deflated, ac, dc, runs] = [deflatedBytes, acBytes, dcBytes, runBytes].map((count) =>
    reader.take(count),
  );
  const planesOf = (scheme: number): ExrPlane[] => planes.filter((plane) => ruleOf(plane).scheme === scheme);

  const plain = new ByteReader(expandZlib(deflated, deflatedLength), true);
  for (const plane of planesOf(DEFLATED)) plane.bytes.set(plain.take(plane.bytes.length));

  const bytePlanes = new ByteReader(expandRuns(expandZlib(runs, runsLength), runsExpanded), true);
  for (const { bytes: out, sampleBytes } of planesOf(RUNS)) {
    for (let byte = 0; byte < sampleBytes; byte++) {
      bytePlanes
        .take(out.length / sampleBytes)
        .forEach((value, at) => (out[at * sampleBytes + byte] = value));
    }
  }

  const coefficients: Coefficients = {
    ac: isAcDeflated ? wordsOf(expandZlib(ac, 2 * acCount)) : decodeHuffman(ac, acCount),
    dc: wordsOf(undoDifferences(expandZlib(dc, 2 * dcCount))),
  };
  for (const group of groupLossy(planesOf(LOSSY), ruleOf)) decodeLossyPlanes(coefficients, group);
}

function wordsOf(bytes: Uint8Array): Uint16Array {
  return new Uint16Array(bytes.buffer, 0, bytes.length >> 1);
}

function splitName(name: string): { layer: string; suffix: string } {
  const start = name.lastIndexOf('.') + 1;
  return { layer: name.slice(0, Math.max(start - 1, 0)), suffix: name.slice(start) };
}

function firstVersionRule({ name, type }: ExrPlane): DwaChannelRule {
  const { suffix } = splitName(name);
  const component = FIRST_VERSION_NAMES.findIndex((pattern) => pattern.test(suffix));
  const isLossy = type !== UINT && (component >= 0 || /^[br]?y$/i.test(suffix));
  return { scheme: isLossy ? LOSSY : /^a$/i.test(suffix) ? RUNS : DEFLATED, component };
}

function readRules(reader: ByteReader): (plane: ExrPlane) => DwaChannelRule {
  const list = new ByteReader(reader.take(reader.uint16() - 2), true);
  const rules: { suffix: string; flags: number; type: number }[] = [];
  while (list.remaining > 0)
    rules.push({ suffix: list.asciiUntil(0, 255), flags: list.uint8(), type: list.uint8() });
  return (plane) => {
    const own = splitName(plane.name).suffix;
    const matching = rules.findLast(
      ({ suffix, flags, type }) => type === plane.type && suffix === (flags & 1 ? own.toLowerCase() : own),
    );
    const flags = matching?.flags ?? 0;
    return { scheme: (flags >> 2) & 3, component: (flags >> 4) - 1 };
  };
}

/** In the order stored: each layer's red, green and blue together, and then the other planes alone. */
function groupLossy(planes: ExrPlane[], ruleOf: (plane: ExrPlane) => DwaChannelRule): ExrPlane[][] {
  const layers = [...new Set(planes.map(({ name }) => splitName(name).layer))].sort();
  const triples = layers
    .map((layer) =>
      [0, 1, 2].flatMap(
        (component) =>
          planes.findLast(
            (plane) => splitName(plane.name).layer === layer && ruleOf(plane).component === component,
          ) ?? [],
      ),
    )
    .filter(
      (triple) =>
        triple.length === 3 &&
        triple.every(({ stepX, stepY }) => stepX === triple[0].stepX && stepY === triple[0].stepY),
    );
  const grouped = new Set(triples.flat());
  return [...triples, ...planes.filter((plane) => !grouped.has(plane)).map((plane) => [plane])];
}
