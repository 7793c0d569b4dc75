import { defineTask } from '../../jobs/task';
import { decodeImage } from './decode-image';

export const decodeImageTask = defineTask(
  'decode-image',
  ({ bytes, name, level }: { bytes: Uint8Array; name: string; level?: number }) =>
    decodeImage(bytes, name, level),
);
