import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../controls/button';
import { dismiss, useNotices } from '../store/notices';

const ICONS = {
  info: <Info />,
  warning: <TriangleAlert className="warning" />,
  error: <CircleAlert className="error" />,
};

export function NoticeList(): ReactNode {
  const notices = useNotices((state) => state.notices);
  return (
    <div className="notices column" aria-live="polite">
      {notices.map((notice) => (
        <div className="notice" key={notice.message} role={notice.tone === 'error' ? 'alert' : 'status'}>
          {ICONS[notice.tone]}
          <p className="prose grow">{notice.message}</p>
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(notice)} />
        </div>
      ))}
    </div>
  );
}
