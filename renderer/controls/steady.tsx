import { memo, useLayoutEffect, useRef, useState, type ComponentType, type ReactNode } from 'react';

type Handler = (...values: unknown[]) => unknown;

/**
 * A control that renders again only when a prop other than a function changes, so that a drag redraws one field and
 * not its whole panel. The latest functions are called, and so they must not be needed while it renders.
 */
export function steady<Props extends object>(Control: ComponentType<Props>): (props: Props) => ReactNode {
  const Remembered = memo(Control) as ComponentType<Props>;
  return function Steady(props) {
    const latest = useRef(props);
    useLayoutEffect(() => void (latest.current = props));
    const [relays] = useState<Record<string, Handler>>({});
    const entries = Object.entries(props).map(([name, value]) => {
      if (typeof value !== 'function') return [name, value];
      relays[name] ??= (...values) => (latest.current as Record<string, Handler>)[name](...values);
      return [name, relays[name]];
    });
    return <Remembered {...(Object.fromEntries(entries) as Props)} />;
  };
}
