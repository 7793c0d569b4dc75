import type { ReactNode } from 'react';

/** A map's role is at the end of its name, so a long name is cut at the start. */
export function FileName({ name }: { name: string }): ReactNode {
  return (
    <span className="clip file-name">
      <bdi>{name}</bdi>
    </span>
  );
}
