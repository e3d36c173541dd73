import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type Browser, chromium, type Page } from 'playwright-core';

const CHROMIUM = [
  process.env.CHROMIUM,
  '/usr/bin/chromium',
  '/usr/bin/chromium-browser',
  '/usr/bin/google-chrome',
].find((path) => path && existsSync(path));

/** Whether there is a browser to run. The variable `CHROMIUM` names one that is not in a usual place. */
export const hasBrowser = CHROMIUM !== undefined;

/** Starts headless Chromium. */
export function launchBrowser(): Promise<Browser> {
  if (!CHROMIUM) throw new Error('Chromium was not found. Install it, or set CHROMIUM to its path.');
  return chromium.launch({ executablePath: CHROMIUM });
}

/** Runs `frechet-search view` on a free port. */
export async function startServer(...paths: string[]): Promise<{ address: string; stop: () => void }> {
  const command = createRequire(import.meta.url).resolve('@frechet-search/cli/dist/index.js');
  const server = spawn(process.execPath, [command, 'view', ...paths, '--port', '0'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [address] = await once(server.stdout, 'data');
  return { address: String(address).trim(), stop: () => void server.kill() };
}

/** Waits until the list shows the answer to the sketch and the settings as they are. */
export async function answered(page: Page): Promise<void> {
  await page.waitForSelector('#matches[aria-busy="false"]', { state: 'attached' });
}

/** Waits until the base layer has drawn every tile in view. */
export async function painted(page: Page): Promise<void> {
  await page.waitForSelector('.leaflet-tile-loaded');
  await page.waitForSelector('.leaflet-tile:not(.leaflet-tile-loaded)', { state: 'detached' });
}

/** Drags a point of the sketch, and counts what happens meanwhile: searches, tiles asked for, and tasks over 50 ms. */
export async function dragAndCount(
  page: Page,
  steps: number,
): Promise<{ searches: number; tiles: number; longTasks: number }> {
  const counts = await page.evaluateHandle(() => {
    const seen = { searches: 0, tiles: 0, longTasks: 0 };
    const post = Worker.prototype.postMessage as (...args: unknown[]) => void;
    Worker.prototype.postMessage = function (message: { path: string[] }, ...rest: unknown[]) {
      if (message.path[0] === 'search') seen.searches++;
      if (message.path[0] === 'paint') seen.tiles++;
      post.call(this, message, ...rest);
    };
    new PerformanceObserver((list) => (seen.longTasks += list.getEntries().length)).observe({ type: 'longtask' });
    return seen;
  });
  await page.locator('.vertex').nth(3).hover();
  await page.mouse.down();
  await page.mouse.move(800, 250, { steps });
  await page.mouse.up();
  await answered(page);
  return counts.jsonValue();
}
