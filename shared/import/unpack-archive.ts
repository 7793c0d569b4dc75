import { Reader, ZipReader, type FileEntry } from '@zip.js/zip.js/lib/zip-core-native.js';
import { safeFileName } from '../files/file-name';
import { stemOf } from '../files/path-parts';
import { join } from '../files/paths';
import type { Context } from '../jobs/context';
import { LIMITS } from '../problems/limits';
import { cannotRead, isCancellation, toErrorRecord, VeneerError } from '../problems/problem';

/** Copies what it reads, since text decoders and streams refuse shared memory. */
class BytesReader extends Reader<Uint8Array> {
  constructor(private readonly bytes: Uint8Array) {
    super(bytes);
    this.size = bytes.length;
  }

  override async readUint8Array(index: number, length: number): Promise<Uint8Array<ArrayBuffer>> {
    return new Uint8Array(this.bytes.subarray(index, index + length));
  }
}

/**
 * Unpacks the files of a ZIP archive that `isWanted` into the scratch folder, and returns the folder that holds them.
 * Saving a project that uses them copies that folder into its assets.
 */
export async function unpackArchive(
  context: Context,
  path: string,
  isWanted: (entry: string) => boolean,
): Promise<string> {
  try {
    const reader = new ZipReader(new BytesReader(await context.files.read(path)), {
      useWebWorkers: false,
      checkCrc32: true,
      filenameValidation: 'tolerant',
      decodeText: decodeName,
    });
    const entries = await listFiles(reader, isWanted);
    // Two downloads may have one name.
    const tag = [...entries.values()]
      .reduce((sum, { crc32 = 0 }) => (Math.imul(sum, 31) + crc32) >>> 0, 0)
      .toString(16);
    // A folder that holds the whole archive names it better than the download does.
    const tops = new Set([...entries.keys()].map((name) => name.slice(0, name.indexOf('/') + 1)));
    const top = tops.size === 1 ? [...tops][0] : '';
    const stem = safeFileName(stemOf(path));
    const root = join(context.scratch, `${stem}-${tag}`, top.slice(0, -1) || stem);
    for (const [index, [name, entry]] of [...entries].entries()) {
      context.signal.throwIfAborted();
      const file = join(root, name.slice(top.length));
      if (!(await context.files.stat(file))) await context.files.write(file, await expand(entry));
      context.progress((index + 1) / entries.size, 'Unpacking');
    }
    return root;
  } catch (error) {
    if (error instanceof VeneerError || isCancellation(error)) throw cannotRead(path, error);
    const cause = `the archive is damaged, or in a form that Veneer does not read (${toErrorRecord(error).message}); download it again, or unpack it and open the folder`;
    throw cannotRead(path, new VeneerError('damaged-file', cause));
  }
}

/** macOS writes UTF-8 without saying so. Undefined leaves other names to the format's code page 437. */
function decodeName(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** By their relative paths. The limits are checked against the archive's directory, before anything is expanded. */
async function listFiles(
  reader: ZipReader<Uint8Array>,
  isWanted: (entry: string) => boolean,
): Promise<Map<string, FileEntry>> {
  const tooLarge = (cause: string): VeneerError =>
    new VeneerError('too-large', `${cause}; unpack it and open the folder of one asset`);
  const files = new Map<string, FileEntry>();
  let [count, bytes] = [0, 0];
  for await (const entry of reader.getEntriesGenerator()) {
    if (++count > LIMITS.archiveEntries) throw tooLarge(`it holds more than ${LIMITS.archiveEntries} files`);
    const name = relativePathOf(entry.filename);
    if (entry.directory || entry.symlink || !isWanted(name)) continue;
    if (entry.encrypted)
      throw new VeneerError('unsupported-format', 'it needs a password; unpack it and open the folder');
    bytes += entry.uncompressedSize;
    if (bytes > LIMITS.archiveBytes)
      throw tooLarge(`it unpacks to more than ${Math.round(LIMITS.archiveBytes / 2 ** 30)} GB`);
    files.set(name, entry);
  }
  if (files.size === 0)
    throw new VeneerError(
      'unsupported-format',
      'it holds no mesh and no image; unpack it to see what it holds',
    );
  return files;
}

/** Stays inside the folder, and is valid on every system. Ordinary names are kept, since meshes refer to them. */
function relativePathOf(stored: string): string {
  return stored
    .split(/[/\\]/)
    .filter((part) => !/^[. ]*$/.test(part))
    .map((part) =>
      part.replace(/[<>:"|?*\p{Cc}]|[. ]$/gu, '_').replace(/^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, '$1_'),
    )
    .join('/');
}

/** Stops at the size that the directory states, so that a false one cannot fill the memory. */
async function expand(entry: FileEntry): Promise<Uint8Array> {
  const bytes = new Uint8Array(entry.uncompressedSize);
  let length = 0;
  await entry.getData(
    new WritableStream<Uint8Array>({
      write(chunk) {
        if (length + chunk.length > bytes.length) throw new Error(`${entry.filename} is larger than stated`);
        bytes.set(chunk, length);
        length += chunk.length;
      },
    }),
  );
  return bytes;
}
