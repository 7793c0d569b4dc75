import { join } from '@shared/files/paths';
import { desktop, service, startup } from './host';

/**
 * Gives paths for dropped files and folders. A browser reveals no paths, so there they are copied to the scratch
 * folder, and saving keeps them with the project. Call it during the drop event, which alone can read the items.
 */
export async function takeDrop(transfer: DataTransfer): Promise<string[]> {
  const items = [...transfer.items].filter((item) => item.kind === 'file');
  const dropped = items.map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  if (desktop) return desktop.takeDrop(dropped.flatMap(({ file }) => file ?? []));

  const folder = join(startup.scratch, `dropped-${crypto.randomUUID().slice(0, 8)}`);
  const paths: string[] = [];
  for (const { entry, file } of dropped) {
    if (entry) paths.push(await copyEntry(entry, folder));
    else if (file) paths.push(await copyFile(file, folder));
  }
  return paths;
}

async function copyFile(file: File, folder: string): Promise<string> {
  const path = join(folder, file.name);
  await service.files.write(path, new Uint8Array(await file.arrayBuffer()));
  return path;
}

async function copyEntry(entry: FileSystemEntry, folder: string): Promise<string> {
  if (entry.isFile) {
    return copyFile(
      await new Promise((done, fail) => (entry as FileSystemFileEntry).file(done, fail)),
      folder,
    );
  }
  const path = join(folder, entry.name);
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail));
    if (batch.length === 0) return path;
    for (const child of batch) await copyEntry(child, path);
  }
}
