import crc from 'crc-32';
import { CHECKSUM_LENGTH } from './format.js';

/** Carries a CRC-32 on over more bytes. */
export type Crc32 = (bytes: Uint8Array, sum: number) => number;

/** The CRC-32 of all but the last four bytes, which hold it. */
export function checksumOf(bytes: Uint8Array, update: Crc32 = crc.buf): number {
  const covered = bytes.subarray(0, -CHECKSUM_LENGTH);
  let sum = 0;
  for (let at = 0; at < covered.length; at += 2 ** 24) sum = update(covered.subarray(at, at + 2 ** 24), sum);
  return sum >>> 0;
}
