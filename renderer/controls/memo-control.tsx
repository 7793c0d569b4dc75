import { memo, useLayoutEffect, useRef, useState, type ComponentType, type ReactNode } from 'react';

type Handler = (...values: unknown[]) => unknown;

/**
 * Like `React.memo`, but ignores changes to function props, so that a drag re-renders one field and not its whole
 * panel. Calls are forwarded to the latest functions, which therefore must not be called during render.
 */
export function memoControl<Props extends object>(
  Control: ComponentType<Props>,
): (props: Props) => ReactNode {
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
