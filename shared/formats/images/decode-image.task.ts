import { defineTask } from '../../jobs/task';
import { decodeImage } from './decode-image';

export const decodeImageTask = defineTask(
  'decode-image',
  ({ bytes, name }: { bytes: Uint8Array; name: string }) => decodeImage(bytes, name),
);
