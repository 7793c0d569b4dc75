import { Popover as Radix } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';

interface PopoverProps {
  label: string;
  /** The button that opens it. */
  trigger: ReactElement;
  width?: number;
  children: ReactNode;
}

export function Popover({ label, trigger, width, children }: PopoverProps): ReactNode {
  return (
    <Radix.Root>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          className="popover"
          aria-label={label}
          style={{ width }}
          sideOffset={4}
          collisionPadding={8}
        >
          <div className="column">{children}</div>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
