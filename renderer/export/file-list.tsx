import { FileBox, FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '@shared/problems/counted';
import { formatBytes } from '../controls/format-bytes';
import { Thumbnail } from '../controls/thumbnail';
import type { FilePreview } from '../engine/operations/export';
import type { LiveWork } from './use-live-work';
import { WorkReport } from './work-report';

const THUMBNAIL_PX = 56;

function FileRow({ path, texture, byteLength, isEmbedded }: FilePreview): ReactNode {
  const Icon = /\.(glb|obj)$/.test(path) ? FileBox : FileText;
  return (
    <li className="row" aria-label={path}>
      {texture ? (
        <Thumbnail image={texture.thumbnail} size={THUMBNAIL_PX} />
      ) : (
        <Icon className="file-icon muted" />
      )}
      <div className="grow">
        <p className="clip" title={path}>
          {path}
        </p>
        {texture && (
          <>
            <p className="clip muted">{texture.holds.join(', ')}</p>
            <p className="clip muted">
              {texture.width} × {texture.height}, {texture.storage}
              {isEmbedded && ', inside the GLB'}
            </p>
          </>
        )}
      </div>
      <span className={isEmbedded ? 'muted' : undefined} title={`${byteLength} bytes`}>
        {formatBytes(byteLength)}
      </span>
    </li>
  );
}

export function FileList({ parts, progress, ...report }: LiveWork<FilePreview>): ReactNode {
  const written = parts.filter(({ isEmbedded }) => !isEmbedded);
  const total = formatBytes(written.reduce((sum, { byteLength }) => sum + byteLength, 0));
  return (
    <div className="export-files column grow">
      <header className="row">
        <span className="grow">{counted(written.length, 'file')}</span>
        {progress === undefined ? (
          <span>{total}</span>
        ) : (
          <progress value={progress} aria-label="Making the preview" />
        )}
      </header>
      <ul className="grow scroll" aria-label="Files" tabIndex={0}>
        {parts.map((file, index) => (
          <FileRow key={index} {...file} />
        ))}
      </ul>
      <WorkReport {...report} />
    </div>
  );
}
