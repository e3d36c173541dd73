import { answered, dragAndCount, hasBrowser, launchBrowser, painted, startServer } from '@frechet-search/page-tests';
import { against, printTable } from '../report.js';

const DRAG_STEPS = 100;

/** The page on the example's routes, in headless Chromium with an empty cache. */
export async function page(): Promise<void> {
  if (!hasBrowser) return console.log('\nThe page is not measured, since Chromium was not found.');
  const [browser, server] = await Promise.all([launchBrowser(), startServer()]);
  try {
    const rows = [];
    for (let run = 1; run <= 3; run++) {
      const tab = await browser.newPage({ viewport: { width: 1280, height: 800 } });
      const start = performance.now();
      await tab.goto(server.address);
      await answered(tab);
      const seconds = (performance.now() - start) / 1000;
      await painted(tab);
      const drawn = (performance.now() - start) / 1000;
      const { searches, tiles, longTasks } = await dragAndCount(tab, DRAG_STEPS);
      rows.push({
        Run: run,
        'First answer, s': against(seconds, '≤', 3),
        'Map drawn, s': drawn,
        Searches: searches,
        'Tiles redrawn': tiles,
        'Tasks over 50 ms': longTasks,
      });
      await tab.close();
    }
    printTable(`Opening the page, then a drag of ${DRAG_STEPS} steps`, rows);
  } finally {
    server.stop();
    await browser.close();
  }
}
