// The binary format of `COPY`. Neither side then turns numbers into text and back, which was most of a load's work.

const HEADER = Buffer.from('PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0', 'latin1');

/** PostgreSQL's numbers for the types of an array's elements. */
const FLOAT8 = 701;
const UUID = 2950;

/** Rows for one `COPY`. After `row`, each call writes one field. */
export class CopyRows {
  #buffer = Buffer.allocUnsafe(2 ** 12);
  /** The number of bytes so far. */
  length = HEADER.copy(this.#buffer);

  get isEmpty(): boolean {
    return this.length === HEADER.length;
  }

  row(fields: number): this {
    this.length = this.#room(2).writeInt16BE(fields, this.length);
    return this;
  }

  /** Takes 32 hexadecimal digits. */
  uuid(digits: string): this {
    this.#int(16);
    this.length += this.#room(16).write(digits, this.length, 'hex');
    return this;
  }

  bigint(value: number): this {
    this.length = this.#int(8).#room(8).writeBigInt64BE(BigInt(value), this.length);
    return this;
  }

  text(text: string): this {
    const size = Buffer.byteLength(text);
    this.#int(size);
    this.length += this.#room(size).write(text, this.length);
    return this;
  }

  /** The numbers as they lie in memory, or null. */
  bytes(numbers: Float64Array | undefined): this {
    if (!numbers) return this.#int(-1);
    const bytes = new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength);
    this.#int(bytes.length).#room(bytes.length).set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  uuids(list: readonly string[]): this {
    this.#array(UUID, list.length, 16);
    for (const digits of list) this.uuid(digits);
    return this;
  }

  doubles(list: readonly number[]): this {
    this.#array(FLOAT8, list.length, 8);
    for (const value of list) this.length = this.#int(8).#room(8).writeDoubleBE(value, this.length);
    return this;
  }

  /** Ends the rows, and returns all of them. */
  finish(): Uint8Array {
    return this.row(-1).#buffer.subarray(0, this.length);
  }

  /** Its size, that it has one dimension and no nulls, its type, its length, and that it counts from 1. */
  #array(type: number, count: number, size: number) {
    for (const value of [20 + count * (4 + size), 1, 0, type, count, 1]) this.#int(value);
  }

  #int(value: number): this {
    this.length = this.#room(4).writeInt32BE(value, this.length);
    return this;
  }

  #room(size: number): Buffer {
    if (this.length + size <= this.#buffer.length) return this.#buffer;
    const larger = Buffer.allocUnsafe(2 * (this.length + size));
    this.#buffer.copy(larger, 0, 0, this.length);
    return (this.#buffer = larger);
  }
}
