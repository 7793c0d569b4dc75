import { viewOf } from '../../files/bytes';
import { cutShort, damaged } from './errors';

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

  /** Returns the position before the skip. */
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
}
