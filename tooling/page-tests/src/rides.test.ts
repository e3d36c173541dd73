// Each view on one person's rides, which all have the same name.
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { answered, launchBrowser, startServer } from './index.js';
import { openView, rowsOf, setLimit, visit } from './visit.js';

/** Metres east and north of a place on the equator, where a degree has these lengths. */
const place = ([east, north]) => [10 + east / 111_319.5, north / 110_574.3];

// prettier-ignore
const [WORK, LAKE, HILL] = [
  [[0, 0], [2000, 0], [2000, 1000]],
  [[0, -2000], [0, 0], [2000, 0], [2000, -1000]],
  [[5000, 0], [5000, 1500]],
];

/** A ride a day from 1 May, each at a steady speed in m/s. All but the last share 2 km of one street. */
// prettier-ignore
const RIDES = [[LAKE, 4], [WORK, 5], [WORK, 10], [LAKE, 6.25], [WORK, 8], [HILL, 5]];

/** One kilometre of that street. */
const SEGMENT = `#space=geographic&sketch=${place([500, 0])};${place([1500, 0])}`;

const MARKUP = '<img src=x onerror=alert(1)>';

/** A fix every 20 m. Each day's ride is one metre east of the last. */
function gpx([way, speed], day) {
  const fixes = way.slice(1).flatMap(([x, y], at) => {
    const [fromX, fromY] = way[at];
    const steps = Math.hypot(x - fromX, y - fromY) / 20;
    const fixAt = (share) => [fromX + share * (x - fromX), fromY + share * (y - fromY)];
    return Array.from({ length: steps }, (_, step) => fixAt((step + 1) / steps));
  });
  const points = [way[0], ...fixes].map(([x, y], at) => {
    const [lon, lat] = place([x + day, y]).map((degrees) => degrees.toFixed(8));
    const time = new Date(Date.UTC(2025, 4, 1 + day, 7) + (20_000 * at) / speed).toISOString();
    return `<trkpt lon="${lon}" lat="${lat}"><time>${time}</time></trkpt>`;
  });
  const name = way === HILL ? `<![CDATA[${MARKUP}]]>` : 'Morning Ride';
  return `<gpx><trk><name>${name}</name><trkseg>${points.join('')}</trkseg></trk></gpx>`;
}

let browser, server, folder;
beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'frechet-rides-'));
  RIDES.forEach((ride, day) => writeFileSync(join(folder, `${day + 1}.gpx`), gpx(ride, day)));
  [browser, server] = await Promise.all([launchBrowser(), startServer(folder)]);
});
afterAll(async () => {
  server?.stop();
  await browser?.close();
  rmSync(folder, { recursive: true });
});

const open = (fragment = '', options) => visit(browser, server.address + fragment, options);
const days = (rows) => rows.map(({ facts }) => parseInt(facts));
const take = (page, day) => page.getByRole('button', { name: new RegExp(`^Use as the query: .*, ${day} May`) }).click();

it.each(['the command', 'picked files'])('shows the date and length of each ride from %s', async (source) => {
  const page = await open();
  if (source === 'picked files') {
    await page.setInputFiles(
      '#files',
      readdirSync(folder).map((name) => join(folder, name)),
    );
    await page.getByText('6 curves from 6 files').waitFor();
  }
  // The first sketch follows the first ride.
  expect((await rowsOf(page)).slice(0, 2)).toMatchObject([
    { name: 'Morning Ride', facts: '1 May 2025, 07:00 · 5 km' },
    { name: 'Morning Ride', facts: '4 May 2025, 07:00 · 5 km' },
  ]);
});

it('takes a ride as the query with one click, keeps it in the address, and undoes that', async () => {
  const page = await open('#k=6');
  await take(page, 3);
  const nearest = [
    { facts: '2 May 2025, 07:00 · 3 km', figure: '1 m' },
    { facts: '5 May 2025, 07:00 · 3 km', figure: '2 m' },
  ];
  expect((await rowsOf(page)).slice(0, 2)).toMatchObject(nearest);
  await page.getByText('Query: Morning Ride 3 May 2025, 07:00 · 3 km').waitFor();
  expect([await page.locator('.line-query').count(), await page.locator('.vertex').count()]).toEqual([1, 0]);
  await page.waitForURL(/curve=/);
  expect((await rowsOf(await visit(browser, page.url()))).slice(0, 2)).toMatchObject(nearest);

  await take(page, 6);
  await page.getByText(`Query: ${MARKUP}`).waitFor();
  expect(await page.locator('aside img').count()).toBe(0);
  for (let step = 0; step < 2; step++) await page.click('#undo');
  expect([days(await rowsOf(page))[0], await page.isVisible('#query')]).toEqual([1, false]);
});

it('falls back on the first sketch if the address names a curve that is not there', async () => {
  const page = await open('#curve=elsewhere');
  expect([days(await rowsOf(page))[0], await page.isVisible('#problem')]).toEqual([1, false]);
});

it('shows which rides share how much of one, and where', async () => {
  const page = await open();
  await take(page, 2);
  await openView(page, 'Shared');
  const rows = await rowsOf(page);
  expect([days(rows.slice(0, 2)).sort(), days(rows.slice(2)).sort()]).toEqual([
    [3, 5],
    [1, 4],
  ]);
  expect(rows.map(({ share }) => Number(share))).toEqual([1, 1, 2 / 3, 2 / 3].map((share) => expect.closeTo(share, 1)));

  await page.locator('#matches .match', { hasText: '1 May' }).click();
  // That ride reaches the street after 2 km at 4 m/s. The street is 2 km long, give or take a radius at each end.
  await expect.poll(() => page.innerText('#parts')).toMatch(/1 May 2025, 07:08 · (1\.9[5-9]|2(\.0\d|\.1)?) km$/m);
  await expect.poll(() => widthOf(page, '.line-stretch')).toBeCloseTo(await widthOf(page, '.line-query'), -1.5);

  await setLimit(page, 'Min. length', 2500);
  expect(days(await rowsOf(page)).sort()).toEqual([3, 5]);
});

it('dates a stretch that is the query by its own start', async () => {
  const page = await open();
  await take(page, 2);
  await openView(page, 'Shared');
  await page.locator('#matches .match', { hasText: '1 May' }).click();
  await page.getByRole('button', { name: /^Use this stretch as the query: .*, 1 May/ }).click();
  // The stretch begins after 2 km at 4 m/s.
  await page.getByText('Query: a stretch of Morning Ride 1 May 2025, 07:08').waitFor();
});

const widthOf = (page, line) => page.$eval(line, (path) => path.getBBox().width);

it('times each pass over a drawn segment, and charts the times over the dates', async () => {
  const page = await open(`${SEGMENT}&view=passes&radius=10`);
  const rows = await rowsOf(page, '#parts');
  expect(days(rows)).toEqual([3, 5, 4, 2, 1]);
  // Either end may be timed anywhere within the radius.
  for (const [at, speed] of [10, 8, 6.25, 5, 4].entries())
    expect(Math.abs((speed * rows[at].duration) / 1000 - 1000)).toBeLessThan(20.1);

  const dots = await page.$$eval('#chart .pass', (all) => all.map((dot) => dot.getBoundingClientRect().toJSON()));
  const ordered = (side) => days(rows.toSorted((a, b) => dots[rows.indexOf(a)][side] - dots[rows.indexOf(b)][side]));
  expect([ordered('left'), ordered('top')]).toEqual([
    [1, 2, 3, 4, 5],
    [1, 2, 4, 5, 3],
  ]);

  const picked = () => page.textContent('#parts [aria-pressed="true"] small');
  await page.mouse.click(dots[3].left, dots[3].top);
  await expect.poll(picked).toMatch(/^2 May/);
  await page.keyboard.press('ArrowLeft');
  await expect.poll(picked).toMatch(/^1 May/);
});

it('finds passes the other way only when asked to', async () => {
  const page = await open(`#space=geographic&sketch=${place([1500, 0])};${place([500, 0])}&view=passes`);
  expect([await page.textContent('#advice'), await page.isVisible('#chart')]).toEqual([
    expect.stringContaining('No curve follows'),
    false,
  ]);
  await page.locator('#limits').getByLabel('Either direction').check();
  expect((await rowsOf(page, '#parts')).map(({ facts }) => facts)).toEqual(
    Array(5).fill(expect.stringMatching(/backwards$/)),
  );
});

it('lists groups largest first, counts the lone ride, and picks a group on the map', async () => {
  const page = await open('#view=groups&radius=50');
  expect((await rowsOf(page)).map(({ figure }) => figure)).toEqual(['3 curves', '2 curves']);
  expect(await page.textContent('#status')).toBe('2 groups, 1 lone curve');
  expect([days(await rowsOf(page, '#parts')), await page.locator('.line-member').count()]).toEqual([[5, 3, 2], 3]);

  // Only the way to the lake goes south, along the left edge of its box.
  const { x, y, height } = await page.$eval('.line-found', (path) => path.getBoundingClientRect().toJSON());
  await page.mouse.click(x + 1, y + 0.8 * height);
  await expect.poll(async () => days(await rowsOf(page, '#parts'))).toEqual([4, 1]);

  await setLimit(page, 'Radius', 0.5);
  expect([await rowsOf(page), await page.textContent('#status')]).toEqual([[], '0 groups, 6 lone curves']);
  await openView(page, 'Matches');
  // The click on the map added no point to the sketch.
  expect([await page.locator('.vertex').count(), await page.locator('.line-found').count()]).toEqual([8, 0]);
});

it('finds the street that five rides share, charts it, and takes it as the query', async () => {
  const page = await open('#view=sections&min-curves=4');
  expect(await rowsOf(page)).toMatchObject([
    { figure: '5 passes', facts: expect.stringMatching(/ (2(\.0\d)?|1\.9\d) km$/) },
  ]);
  expect([days(await rowsOf(page, '#parts')), await page.locator('#chart .pass').count()]).toEqual([
    [3, 5, 4, 2, 1],
    5,
  ]);
  expect((await rowsOf(page, '#parts'))[0].facts).toMatch(/^3 May 2025, 07:00 · 3[567]\.\d km\/h$/);
  expect(await page.locator('.line-stretch').count()).toBe(1);

  await page.getByRole('button', { name: 'Use this stretch as the query' }).click();
  await page.getByText('Query: a stretch of Morning Ride').waitFor();
  expect(days(await rowsOf(page, '#parts'))).toEqual([3, 5, 4, 2, 1]);
});

it('fits every view on a phone', async () => {
  const page = await open(SEGMENT, { hasTouch: true, viewport: { width: 390, height: 800 } });
  for (const tab of await page.locator('#views button').all()) {
    await tab.tap();
    await answered(page);
    expect(await page.locator('.match').count()).toBeGreaterThan(0);
    expect(await page.$eval('aside', (panel) => panel.scrollWidth)).toBe(390);
  }
});
