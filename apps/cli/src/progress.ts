/** Work that ends sooner than this shows no bar, and a bar is redrawn no more often than this. */
const PATIENCE_MS = 400;
const REDRAW_MS = 100;

const WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';

let showing = false;

/** A function that draws the progress of one task on standard error, or nothing if that is not a terminal. */
export function progressBar(label: string): ((done: number, total: number) => void) | undefined {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return undefined;
  let next = performance.now() + PATIENCE_MS;
  return (done, total) => {
    if (done === total) return clearProgress();
    if (performance.now() < next) return;
    next = performance.now() + REDRAW_MS;
    const filled = Math.floor((WIDTH * done) / total);
    // The size of standard input is not known.
    const state =
      done < total
        ? `${'█'.repeat(filled)}${'░'.repeat(WIDTH - filled)} ${Math.floor((100 * done) / total)}%`
        : `${Math.round(done / 1e6)} MB`;
    process.stderr.write(`${CLEAR_LINE}${label} ${state}`);
    showing = true;
  };
}

/** Makes way for other output. */
export function clearProgress(): void {
  if (showing) process.stderr.write(CLEAR_LINE);
  showing = false;
}
