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

/** Reads a file front to back, and reports a read past its end as a file that is cut short. */
export class ByteReader {
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    readonly littleEndian: boolean,
    public position = 0,
  ) {
    this.view = viewOf(bytes);
  }

  get remaining(): number {
    return this.bytes.length - this.position;
  }

  /** Gives the position before the skip. */
  skip(count: number): number {
    if (!(count >= 0 && count <= this.remaining)) throw cutShort();
    this.position += count;
    return this.position - count;
  }

  seek(position: number): this {
    this.position = 0;
    this.skip(position);
    return this;
  }

  /** A view, not a copy. */
  take(count: number): Uint8Array {
    return this.bytes.subarray(this.skip(count), this.position);
  }

  ascii(count: number): string {
    return String.fromCharCode(...this.take(count));
  }

  /** Text up to a terminating byte, which is dropped. */
  asciiUntil(terminator: number, limit: number): string {
    const length = this.bytes.subarray(this.position, this.position + limit + 1).indexOf(terminator);
    if (length < 0) throw damaged('its header is damaged');
    return this.ascii(length + 1).slice(0, -1);
  }

  uint8(): number {
    return this.bytes[this.skip(1)];
  }

  uint16(): number {
    return this.view.getUint16(this.skip(2), this.littleEndian);
  }

  uint32(): number {
    return this.view.getUint32(this.skip(4), this.littleEndian);
  }

  int32(): number {
    return this.uint32() | 0;
  }

  uint64(): number {
    return Number(this.view.getBigUint64(this.skip(8), this.littleEndian));
  }

  float32(): number {
    return this.view.getFloat32(this.skip(4), this.littleEndian);
  }
}

export function viewOf({ buffer, byteOffset, byteLength }: ArrayBufferView): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

/** The same memory, which is little-endian on every machine that runs WebAssembly well. */
export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** In place, between big- and little-endian samples. */
export function reverseSampleBytes(bytes: Uint8Array, sampleBytes: number): void {
  for (let at = 0; at + sampleBytes <= bytes.length; at += sampleBytes) {
    for (let low = at, high = at + sampleBytes - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

export function uint32BigEndian(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}

export function concatenate(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
