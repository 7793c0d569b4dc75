import { useCallback, useState, type ReactNode } from 'react';
import { stemOf } from '@shared/files/path-parts';
import type { Image } from '@shared/image/image';
import { isCancellation, toErrorRecord } from '@shared/problems/problem';
import { ContextMenu, type MenuAction } from '../controls/menu';
import { Thumbnail } from '../controls/thumbnail';
import { useLoadInView } from '../controls/use-load-in-view';
import { operationsOf } from '../engine/engine';
import type * as ownFiles from '../engine/operations/own-files';
import { asJob } from '../store/jobs';
import { reportError } from '../store/notices';
import { actionsOf, type ShelfKindName } from './shelf-kinds';

export const engine = operationsOf<typeof ownFiles>('own-files');

const THUMBNAIL_PX = 80;

export function FileCard({ file, kind }: { file: string; kind: ShelfKindName }): ReactNode {
  /** A text is the reason why there is none. */
  const [thumbnail, setThumbnail] = useState<Image<Uint8Array> | string>();
  const loadThumbnail = useCallback(
    (signal: AbortSignal) =>
      (kind === 'fonts' ? engine.fontThumbnail : engine.imageThumbnail)(
        { file, side: THUMBNAIL_PX },
        { signal, onWarning() {} },
      ).then(
        setThumbnail,
        (error: unknown) => isCancellation(error) || setThumbnail(toErrorRecord(error).message),
      ),
    [file, kind],
  );
  const card = useLoadInView(loadThumbnail);
  const failure = typeof thumbnail === 'string' ? thumbnail : undefined;
  const menu = (): MenuAction[] =>
    actionsOf(kind).map(({ label, enabled, run }) => ({
      label,
      enabled: enabled?.() ?? true,
      run: () => void asJob(undefined, async () => run(file)).catch(reportError),
    }));
  const runFirst = (): void =>
    menu()
      .find(({ enabled }) => enabled)
      ?.run();
  return (
    <ContextMenu items={menu}>
      <div
        ref={card}
        className="library-item own-file"
        role="button"
        tabIndex={0}
        aria-label={stemOf(file)}
        title={failure ?? `${file}\nDouble-click to use it, or right-click for more.`}
        onDoubleClick={runFirst}
        onKeyDown={({ key }) => (key === 'Enter' || key === ' ') && runFirst()}
      >
        <Thumbnail image={typeof thumbnail === 'string' ? undefined : thumbnail} size={THUMBNAIL_PX} />
        <span>{failure ? `${stemOf(file)} (unreadable)` : stemOf(file)}</span>
      </div>
    </ContextMenu>
  );
}
