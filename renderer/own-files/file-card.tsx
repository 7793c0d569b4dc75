import { useEffect, useState, type ReactNode } from 'react';
import { stemOf } from '@shared/files/path-parts';
import type { Image } from '@shared/image/image';
import { isCancellation, toErrorRecord } from '@shared/problems/problem';
import { ContextMenu, type MenuAction } from '../controls/menu';
import { Thumbnail } from '../controls/thumbnail';
import { operationsOf } from '../engine/engine';
import type * as ownFiles from '../engine/operations/own-files';
import { asJob } from '../store/jobs';
import { reportError } from '../store/notices';
import { actionsOf, type ShelfKindName } from './shelf-kinds';

export const engine = operationsOf<typeof ownFiles>('own-files');

const THUMBNAIL_PX = 80;

/** Thumbnails are made one at a time, since each may decode a large image. */
let queue: Promise<unknown> = Promise.resolve();

/** It is loaded once the card has scrolled into view. A text is the reason why there is none. */
function useThumbnail(
  card: HTMLElement | null,
  file: string,
  isFont: boolean,
): Image<Uint8Array> | string | undefined {
  const [result, setResult] = useState<Image<Uint8Array> | string>();
  useEffect(() => {
    if (!card) return;
    const request = new AbortController();
    let isInView = false;
    const load = isFont ? engine.fontThumbnail : engine.imageThumbnail;
    async function show(): Promise<void> {
      if (!isInView) return;
      isInView = false;
      observer.disconnect();
      await load({ file, side: THUMBNAIL_PX }, { signal: request.signal, onWarning() {} }).then(
        setResult,
        (error: unknown) => isCancellation(error) || setResult(toErrorRecord(error).message),
      );
    }
    const observer = new IntersectionObserver((entries) => {
      isInView = entries[entries.length - 1].isIntersecting;
      queue = queue.then(show);
    });
    observer.observe(card);
    return () => {
      observer.disconnect();
      request.abort();
    };
  }, [card, file, isFont]);
  return result;
}

export function FileCard({ file, kind }: { file: string; kind: ShelfKindName }): ReactNode {
  const [card, setCard] = useState<HTMLElement | null>(null);
  const thumbnail = useThumbnail(card, file, kind === 'fonts');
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
        ref={setCard}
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
