import { Tabs as Radix } from 'radix-ui';
import type { ReactNode } from 'react';

interface TabsProps {
  label: string;
  tabs: { id: string; label: string; help?: string }[];
  active: string | undefined;
  onChange(id: string): void;
  /** Controls at the right. */
  children?: ReactNode;
}

export function Tabs({ label, tabs, active = '', onChange, children }: TabsProps): ReactNode {
  return (
    <Radix.Root className="tabs row" value={active} onValueChange={onChange}>
      <Radix.List className="grow" aria-label={label}>
        {tabs.map((tab) => (
          <Radix.Trigger key={tab.id} value={tab.id} title={tab.help ?? tab.label} aria-controls={undefined}>
            {tab.label}
          </Radix.Trigger>
        ))}
      </Radix.List>
      {children}
    </Radix.Root>
  );
}
