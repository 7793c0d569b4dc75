import { Popover as Radix } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { scaled } from '../styles/interface-scale';

interface PopoverProps {
  label: string;
  /** The button that opens it. */
  trigger: ReactElement;
  width?: number;
  /** Given where its owner decides whether it is open. */
  open?: boolean;
  onOpenChange?(open: boolean): void;
  children: ReactNode;
}

export function Popover({ label, trigger, width, children, ...state }: PopoverProps): ReactNode {
  return (
    <Radix.Root {...state}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          className="popover"
          aria-label={label}
          style={{ width: scaled(width) }}
          sideOffset={4}
          collisionPadding={8}
        >
          <div className="column">{children}</div>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
