import { VeneerError } from '../../problems/problem';

/** `cause` is a clause, to which `decodeImage` adds the file. */
export function damaged(cause: string): VeneerError {
  return new VeneerError('damaged-file', `${cause}; export or download it again`);
}

export function damagedStream(): VeneerError {
  return damaged('its compressed data is damaged');
}

export function cutShort(): VeneerError {
  return damaged('the file is cut short');
}

/** A valid file in a form that docs/formats.md lists as refused. */
export function unsupported(form: string): VeneerError {
  return new VeneerError(
    'unsupported-format',
    `${form} is not supported; save the image as PNG, TIFF or EXR`,
  );
}
