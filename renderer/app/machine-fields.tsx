import { useEffect, useState, type ReactNode } from 'react';
import { Button } from '../controls/button';
import { Select } from '../controls/choices';
import { Field } from '../controls/field';
import { formatBytes } from '../controls/format-bytes';
import {
  cacheUsage,
  clearCache,
  setCacheLimit,
  setThreads,
  useMachineSettings,
} from '../engine/machine-settings';
import { reportError } from '../store/notices';

const CACHE_GIGABYTES = [0, 1, 2, 5, 10, 20, 50];

/** The value that is set stays in the list, whatever it is. */
function optionsOf(
  values: number[],
  chosen: number,
  labelOf: (value: number) => string,
): Record<string, string> {
  return Object.fromEntries([...values, chosen].map((value) => [value, labelOf(value)]));
}

/** What Veneer may use of this computer. */
export function MachineFields(): ReactNode {
  const { threads, cacheGigabytes } = useMachineSettings();
  const [usage, setUsage] = useState<{ bytes: number; folder?: string }>();
  useEffect(() => void cacheUsage().then(setUsage, reportError), [cacheGigabytes]);
  const cores = navigator.hardwareConcurrency;
  const counts = Array.from({ length: cores + 1 }, (_, count) => count);
  return (
    <>
      <Field label="Threads" help="Fewer leave room for other programs. The results are the same.">
        <Select
          label="Threads"
          options={optionsOf(counts, threads, (count) => (count === 0 ? 'All cores' : String(count)))}
          value={String(threads)}
          onChange={(text) => setThreads(Number(text))}
        />
      </Field>
      <Field label="Cache size" help="Keeps bakes and previews on disk, so that projects reopen sharp.">
        <Select
          label="Cache size"
          options={optionsOf(CACHE_GIGABYTES, cacheGigabytes, (size) =>
            size === 0 ? 'Off' : `Up to ${size} GB`,
          )}
          value={String(cacheGigabytes)}
          onChange={(text) => setCacheLimit(Number(text))}
        />
        <Button
          help={`Empties ${usage?.folder ?? 'the cache'}. Nothing is lost but time.`}
          disabled={!usage?.bytes}
          onClick={() => void clearCache().then(cacheUsage).then(setUsage, reportError)}
        >
          Clear {usage?.bytes ? formatBytes(usage.bytes) : ''}
        </Button>
      </Field>
    </>
  );
}
