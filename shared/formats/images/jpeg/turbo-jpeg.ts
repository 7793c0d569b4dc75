// libjpeg-turbo through its own API. The package's JavaScript needs Node, and gives neither gray nor CMYK.
import wasmBytes from '@cwasm/jpeg-turbo/jpeg-turbo.wasm?bytes';
import type { Size } from '../../../image/image';
import { damaged } from '../errors';

interface TurboJpeg {
  memory: WebAssembly.Memory;
  malloc(size: number): number;
  tjInitDecompress(): number;
  tjDecompress2(...args: number[]): number;
}

const PIXEL_FORMAT_OF_COMPONENTS: Record<number, number> = { 1: 6, 3: 0, 4: 11 };
/** Without this flag a truncated file would come out with a gray lower part. */
const STOP_ON_WARNING = 8192;

const module = new WebAssembly.Module(wasmBytes);

function fail(): never {
  throw damaged('its pixel data is damaged or cut short');
}

/** Gray, RGB or CMYK samples. Each call has its own instance, whose memory goes with the result. */
export function decompressJpeg(bytes: Uint8Array, { width, height }: Size, components: number): Uint8Array {
  const system = { environ_sizes_get: () => 0, environ_get: fail, proc_exit: fail };
  const { exports } = new WebAssembly.Instance(module, {
    env: { setjmp: () => 0, longjmp: fail },
    wasi_snapshot_preview1: { ...system, fd_close: fail, fd_seek: fail, fd_write: fail },
  });
  const turbo = exports as unknown as TurboJpeg;
  const length = width * height * components;
  const input = turbo.malloc(bytes.length) >>> 0;
  const output = turbo.malloc(length) >>> 0;
  if (input === 0 || output === 0) throw new RangeError('Out of memory');
  new Uint8Array(turbo.memory.buffer).set(bytes, input);
  const format = PIXEL_FORMAT_OF_COMPONENTS[components];
  const handle = turbo.tjInitDecompress();
  if (turbo.tjDecompress2(handle, input, bytes.length, output, width, 0, height, format, STOP_ON_WARNING))
    fail();
  return new Uint8Array(turbo.memory.buffer, output, length);
}
