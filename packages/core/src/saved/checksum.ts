import crc from 'crc-32';
import { CHECKSUM_LENGTH } from './format.js';

/** The CRC-32 of all but the last four bytes, which hold it. */
export function checksumOf(bytes: Uint8Array): number {
  const covered = bytes.subarray(0, -CHECKSUM_LENGTH);
  let sum = 0;
  for (let at = 0; at < covered.length; at += 2 ** 24) sum = crc.buf(covered.subarray(at, at + 2 ** 24), sum);
  return sum >>> 0;
}
