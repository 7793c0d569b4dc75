import { allocateShared } from '../../jobs/shared-memory';

interface ListType<T> {
  new (buffer: ArrayBufferLike): T;
  BYTES_PER_ELEMENT: number;
}

/** A typed array that grows, for formats that do not say how much is to come. */
export class NumberList<T extends Float64Array | Float32Array | Int32Array> {
  length = 0;
  private readonly type: ListType<T>;
  private items: T;

  constructor(type: ListType<T>) {
    this.type = type;
    this.items = new type(new ArrayBuffer(4096));
  }

  push(value: number): void {
    if (this.length === this.items.length) this.grow();
    this.items[this.length++] = value;
  }

  /** Lengthens the list to `length` with copies of the value. */
  padTo(length: number, value: number): void {
    while (this.length < length) this.push(value);
  }

  /** The items, until the list next changes. */
  view(): T {
    return this.items.subarray(0, this.length) as T;
  }

  /** Empties the list into shared memory, and keeps its room for the next use. */
  take(): T {
    const taken = allocateShared<T>(this.type, this.length);
    taken.set(this.view());
    this.length = 0;
    return taken;
  }

  private grow(): void {
    const items = new this.type(new ArrayBuffer(2 * this.items.byteLength));
    items.set(this.items);
    this.items = items;
  }
}
