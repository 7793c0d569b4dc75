import { useEffect, useState } from 'react';
import { operationsOf } from '../engine/engine';
import type * as importing from '../engine/operations/import';
import { useProject } from '../store/document';

const engine = operationsOf<typeof importing>('import');

/** The legacy code page of the names in the project's mesh file, once the engine has found one. */
export function useCodePage(): string | undefined {
  const file = useProject(({ mesh }) => (mesh.kind === 'file' ? mesh.file : undefined));
  const [found, setFound] = useState<{ file: string; codePage?: string }>();
  useEffect(() => {
    if (!file) return;
    const request = new AbortController();
    // The Problems panel says why a mesh cannot be read.
    engine.codePageOf(file, { signal: request.signal }).then(
      (codePage) => setFound({ file, codePage }),
      () => undefined,
    );
    return () => request.abort();
  }, [file]);
  return found?.file === file ? found?.codePage : undefined;
}
