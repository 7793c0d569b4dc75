import { defineTask } from '../../jobs/task';
import { decodeImage } from './decode-image';

export const decodeImageTask = defineTask(
  'decode-image',
  ({
    bytes,
    name,
    level,
    asStored,
  }: {
    bytes: Uint8Array;
    name: string;
    level?: number;
    asStored?: boolean;
  }) => decodeImage(bytes, name, level, asStored),
);
