import { useEffect, useState } from 'react';

/** One at a time, since each may decode a large image. */
let queue: Promise<unknown> = Promise.resolve();

/**
 * Gives a ref, and runs `load` once its element has scrolled into view. Another `load` aborts that and starts over.
 * It must not reject.
 */
export function useLoadInView(
  load: (signal: AbortSignal) => Promise<unknown>,
): (element: Element | null) => void {
  const [element, setElement] = useState<Element | null>(null);
  useEffect(() => {
    if (!element) return;
    const request = new AbortController();
    let isInView = false;
    async function start(): Promise<void> {
      if (!isInView || request.signal.aborted) return;
      isInView = false;
      observer.disconnect();
      await load(request.signal);
    }
    const observer = new IntersectionObserver((entries) => {
      isInView = entries[entries.length - 1].isIntersecting;
      queue = queue.then(start);
    });
    observer.observe(element);
    return () => {
      observer.disconnect();
      request.abort();
    };
  }, [element, load]);
  return setElement;
}
