import { VeneerError } from '../../problems/problem';

/** `cause` is a clause such as "it is cut short". */
export function damaged(cause: string): VeneerError {
  return new VeneerError('damaged-file', `${cause}; export the mesh again`);
}
