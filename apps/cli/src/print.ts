import { fstatSync } from 'node:fs';
import { printable } from '@frechet-search/report';
import { inFlags } from './flags.js';
import { clearProgress } from './progress.js';

/** Prints results, on standard output. */
export function print(text: string): void {
  clearProgress();
  process.stdout.write(text);
}

/** Prints results as they are made. A chunk is asked for only once the last is written, so a slow reader sets the pace. */
export async function printChunks(chunks: Iterable<string | Uint8Array> | AsyncIterable<string>): Promise<void> {
  // Text that goes to a file cannot run into the progress bar.
  const mayShow = !fstatSync(process.stdout.fd).isFile();
  for await (const chunk of chunks) {
    if (mayShow) clearProgress();
    const failed = await new Promise((resolve) => process.stdout.write(chunk, resolve));
    // The stream's own listener says why, and sets the exit status.
    if (failed) return;
  }
}

/** Prints one line that is not a result, on standard error. */
export function printNotice(message: string): void {
  clearProgress();
  process.stderr.write(`${printable(inFlags(message))}\n`);
}

/** Prints why the command failed, in the form that Commander uses for a wrong call. */
export function printError(message: string): void {
  printNotice(`error: ${message}`);
}
