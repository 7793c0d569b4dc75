import { useEffect, useState } from 'react';
import type { Size } from '@shared/image/image';

/** In CSS pixels, with `ratio` device pixels per CSS pixel. It is 0 x 0 while the element is hidden. */
export function useViewSize(element: Element | null): Size & { ratio: number } {
  const [size, setSize] = useState({ width: 0, height: 0, ratio: 1 });
  useEffect(() => {
    if (!element) return;
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: contentRect.width, height: contentRect.height, ratio: devicePixelRatio }),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, [element]);
  return size;
}
