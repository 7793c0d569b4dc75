import { decodeText } from '@shared/files/text';

/** A string of more than this many characters cannot be made. */
const MAX_TEXT_BYTES = 500_000_000;

const XML_ENTITIES = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** Whether a file names `reference`, in any of the spellings that mesh formats and XML use for a file name. */
export function mentions(bytes: Uint8Array, reference: string): boolean {
  const name = reference.slice(Math.max(reference.lastIndexOf('/'), reference.lastIndexOf('\\')) + 1);
  if (name === '') return false;
  if (Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes(name)) return true;
  const text = decodeText(bytes.subarray(0, MAX_TEXT_BYTES))
    .replace(/\\u([0-9a-f]{4})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/&(lt|gt|amp|quot|apos);/g, (_, entity: keyof typeof XML_ENTITIES) => XML_ENTITIES[entity])
    .replace(/(%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
  // Word by word, because a line continuation or extra whitespace may separate them.
  return name.split(/\s+/).every((part) => text.includes(part));
}
