import { shallow } from 'zustand/shallow';

interface Store {
  subscribe(listener: () => void): () => void;
}

/** Calls `changed` now, and whenever a change in one of the stores changes the inputs. Returns a function that unsubscribes. */
export function watch(stores: Store[], inputsOf: () => unknown[], changed: () => void): () => void {
  let seen: unknown[] | undefined;
  function check(): void {
    const inputs = inputsOf();
    if (shallow(inputs, seen)) return;
    seen = inputs;
    changed();
  }
  const stops = stores.map((store) => store.subscribe(check));
  check();
  return () => stops.forEach((stop) => stop());
}
