import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import type { ReactNode } from 'react';
import { closeDialog } from '../store/layout';
import { scaled } from '../styles/interface-scale';
import { IconButton } from './button';

interface DialogProps {
  title: string;
  width?: number;
  /** Without one, it fits its content. */
  height?: number;
  /** The buttons at the bottom, with the primary one last. */
  footer?: ReactNode;
  /** The default suits a panel in the `dialog` dock. */
  onClose?: () => void;
  children: ReactNode;
}

/** Focuses the element marked `data-autofocus`, or else the primary button. */
function focusFirst(event: Event): void {
  const dialog = event.currentTarget as HTMLElement;
  const wanted = ['[data-autofocus]', 'footer .primary:enabled'].map((each) =>
    dialog.querySelector<HTMLElement>(each),
  );
  event.preventDefault();
  (wanted[0] ?? wanted[1] ?? dialog).focus();
}

export function Dialog({
  title,
  width = 440,
  height,
  footer,
  onClose = closeDialog,
  children,
}: DialogProps): ReactNode {
  return (
    <Radix.Root open onOpenChange={() => onClose()}>
      <Radix.Portal>
        <Radix.Overlay className="dialog-backdrop" />
        <Radix.Content
          className="dialog"
          style={{ width: scaled(width), height: scaled(height) }}
          aria-describedby={undefined}
          onOpenAutoFocus={focusFirst}
          onInteractOutside={(event) => event.preventDefault()}
          onEscapeKeyDown={(event) =>
            document.activeElement?.matches('[data-typing=true]') && event.preventDefault()
          }
        >
          <header className="row">
            <Radix.Title className="grow clip">{title}</Radix.Title>
            <IconButton icon={X} label="Close" onClick={() => onClose()} />
          </header>
          <div className="dialog-body column scroll">{children}</div>
          {footer && <footer className="row">{footer}</footer>}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
