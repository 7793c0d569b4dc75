import { otherReadings } from '../code-pages';
import { stemOf } from '../../../files/path-parts';
import { basename } from '../../../files/paths';
import { decodeText } from '../../../files/text';
import type { Context } from '../../../jobs/context';
import { DEFAULT_SLOT } from '../../../mesh/polygons';
import { isCancellation, toErrorRecord, type Problem } from '../../../problems/problem';
import { locateNamed } from '../locate-named';
import type { ModelMaterial, ParsedModel } from '../model';
import { parseMtl } from './parse-mtl';

/** Each name costs a search of the disk. */
const MAX_LIBRARIES = 64;

interface Libraries {
  /** Named as the mesh's slots are. */
  materials: ModelMaterial[];
  /** The MTL that defines each slot, which its images are relative to. */
  fileOfMaterial: Map<string, string>;
  files: string[];
  problems: Problem[];
  /** The legacy code page in which the OBJ names its MTL. */
  codePage?: string;
}

/** Reads the MTL files of the OBJ at `path`, and matches their materials to its slots. */
export async function loadLibraries(
  context: Context,
  path: string,
  { mesh, libraries = [] }: ParsedModel,
): Promise<Libraries> {
  const usesMaterials = mesh.slots.some((slot) => slot !== DEFAULT_SLOT);
  const { files, problems, codePage } = await findLibraries(context, path, libraries, usesMaterials);
  const defined: { material: ModelMaterial; file: string }[] = [];
  for (const file of files) {
    try {
      const parsed = parseMtl(decodeText(await context.files.read(file)), file);
      for (const material of parsed.materials) defined.push({ material, file });
      problems.push(...parsed.problems);
    } catch (error) {
      if (isCancellation(error)) throw error;
      problems.push({ ...toErrorRecord(error), file });
    }
  }

  const fold = (name: string): string =>
    name
      .normalize('NFC')
      .toLowerCase()
      .replace(/[\s_]+/g, '_');
  const byName = new Map(defined.map((each) => [each.material.name, each]));
  const byFoldedName = new Map(defined.map((each) => [fold(each.material.name), each]));
  // One of the two files may have been saved again as UTF-8.
  const byReading = new Map(
    defined.flatMap((each) => [...otherReadings(each.material.name).keys()].map((name) => [name, each])),
  );
  const inOtherCodePage = (slot: string): (typeof defined)[number] | undefined =>
    byReading.get(slot) ?? [...otherReadings(slot).keys()].map((name) => byName.get(name)).find(Boolean);
  const result: Libraries = { materials: [], fileOfMaterial: new Map(), files, problems, codePage };
  for (const slot of mesh.slots) {
    // Scanners write one material and forget to use it.
    const only = !usesMaterials && defined.length === 1 ? defined[0] : undefined;
    const found = byName.get(slot) ?? byFoldedName.get(fold(slot)) ?? inOtherCodePage(slot) ?? only;
    if (found) {
      result.materials.push({ ...found.material, name: slot });
      result.fileOfMaterial.set(slot, found.file);
    } else if (slot !== DEFAULT_SLOT && files.length > 0) {
      const message = `${basename(files[0])} does not define the material ${slot}, so it starts plain; export the mesh again with its materials.`;
      problems.push({ code: 'missing-material', message, file: files[0], material: slot });
    }
  }
  return result;
}

async function findLibraries(
  context: Context,
  path: string,
  statements: string[],
  usesMaterials: boolean,
): Promise<Pick<Libraries, 'files' | 'problems' | 'codePage'>> {
  let codePage: string | undefined;
  async function locate(reference: string): Promise<string | undefined> {
    const found = await locateNamed(context, path, [reference]);
    codePage ??= found?.codePage;
    return found?.file;
  }
  const files = new Set<string>();
  const missing: string[] = [];
  for (const statement of statements.slice(0, MAX_LIBRARIES)) {
    // A statement is one name that may have spaces, or else a list.
    const whole = await locate(statement);
    const names = whole
      ? []
      : statement
          .replaceAll('"', '')
          .replace(/\s#.*/, '')
          .trim()
          .split(/(?<=\.mtl)\s+/i);
    if (whole) files.add(whole);
    for (const name of names.slice(0, MAX_LIBRARIES)) {
      const found = await locate(name);
      if (found) files.add(found);
      else missing.push(name);
    }
  }
  // Renaming the pair of files leaves the old name inside the OBJ.
  const sameStem =
    files.size === 0 && (usesMaterials || missing.length > 0) && (await locate(`${stemOf(path)}.mtl`));
  if (sameStem) return { files: [sameStem], problems: [] };
  const problems = missing.map((name) => ({
    code: 'missing-mtl',
    message: `${basename(path)} names ${name}, which is missing, so its materials start plain; put the MTL beside the mesh.`,
    file: path,
  }));
  return { files: [...files], problems, codePage };
}
