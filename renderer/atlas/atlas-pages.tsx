import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { AtlasLayout, AtlasPiece } from '@shared/atlas/atlas';
import { basename } from '@shared/files/paths';
import { areaOf, type Image } from '@shared/image/image';
import { Select } from '../controls/choices';
import { counted } from '@shared/problems/counted';
import { drawImage } from '../controls/draw-image';
import type { Pointing } from './atlas-inputs';

function PagePicture({ image }: { image?: Image<Uint8Array> }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    if (canvas.current && image) drawImage(canvas.current, image);
  }, [image]);
  return image ? <canvas ref={canvas} className="thumbnail" /> : <span className="thumbnail" />;
}

function describe({ file, name, rectangle, notes }: AtlasPiece): string {
  const names = name.endsWith(basename(file)) ? [name] : [basename(file), name];
  return `${names.join(', ')}: ${[`${rectangle.width} × ${rectangle.height}`, ...notes].join(', ')}`;
}

interface Props extends Pointing {
  layout: AtlasLayout;
  /** The pictures of the pages that are drawn so far. */
  pictures: Image<Uint8Array>[];
  progress?: number;
}

export function AtlasPages({ layout, pictures, progress, pointed, onPoint }: Props): ReactNode {
  const [wanted, setWanted] = useState(0);
  const page = Math.min(wanted, layout.pages.length - 1);
  const size = layout.pages[page];
  const pieces = layout.pieces.filter((piece) => piece.page === page);
  const used = pieces.reduce((sum, { rectangle }) => sum + areaOf(rectangle), 0) / areaOf(size);
  const pages = Object.fromEntries(
    layout.pages.map((_, index) => [index, `Page ${index + 1} of ${layout.pages.length}`]),
  );
  const described = layout.pieces.find(({ file }) => file === pointed);
  return (
    <>
      <header className="row">
        {layout.pages.length > 1 && (
          <Select
            label="Page"
            help="The page to show"
            options={pages}
            value={`${page}`}
            onChange={(index) => setWanted(Number(index))}
          />
        )}
        <span role="status">
          {size.width} × {size.height}, {counted(pieces.length, 'piece')}, {Math.round(100 * used)}% used
        </span>
        <span className="grow clip muted">{described && describe(described)}</span>
        {progress !== undefined && <progress value={progress} aria-label="Laying out" />}
      </header>
      <div className="atlas-stage grow">
        <div
          className="atlas-page"
          style={{
            aspectRatio: size.width / size.height,
            width: `min(100cqw, ${(100 * size.width) / size.height}cqh)`,
          }}
        >
          <PagePicture image={pictures[page]} />
          <svg
            viewBox={`0 0 ${size.width} ${size.height}`}
            role="img"
            aria-label="Layout"
            onPointerLeave={() => onPoint()}
          >
            {pieces.map((piece, index) => (
              <rect
                key={index}
                {...piece.rectangle}
                data-pointed={piece.file === pointed}
                onPointerEnter={() => onPoint(piece.file)}
              >
                <title>{describe(piece)}</title>
              </rect>
            ))}
          </svg>
        </div>
      </div>
    </>
  );
}
