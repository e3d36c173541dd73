import crc from 'crc-32';
import { PAGE } from './format.js';

/** Carries a CRC-32 on over more bytes. */
export type Crc32 = (bytes: Uint8Array, sum: number) => number;

/** The CRC-32 of some bytes, which follow those whose CRC-32 is `before`. */
export function checksumOf(bytes: Uint8Array, update: Crc32 = crc.buf, before = 0): number {
  let sum = before;
  for (let at = 0; at < bytes.length; at += 2 ** 24) sum = update(bytes.subarray(at, at + 2 ** 24), sum) >>> 0;
  return sum;
}

/** The CRC-32 of each page of some bytes. The last page may be short. */
export function pageSums(bytes: Uint8Array, update?: Crc32): Uint32Array {
  const sumOf = (_: number, page: number) => checksumOf(bytes.subarray(page * PAGE, (page + 1) * PAGE), update);
  return new Uint32Array(Math.ceil(bytes.length / PAGE)).map(sumOf);
}
