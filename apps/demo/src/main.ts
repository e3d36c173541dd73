import { proxy, wrap } from 'comlink';
import { fromFragment } from './address.js';
import { addBaseLayer } from './map/view.js';
import { newestOnly } from './newest-only.js';
import { Controls } from './panel/controls.js';
import { byId, create } from './panel/elements.js';
import { watchFiles } from './panel/files.js';
import { WalkPlayer } from './panel/walk-player.js';
import { Scene } from './scene.js';
import type { Dataset, DroppedFile, Query } from './types.js';
import type { PainterApi } from './worker/painter.js';
import type { SearchApi } from './worker/search.js';

const searchWorker = new Worker(new URL('./worker/search.ts', import.meta.url), { type: 'module' });
const searcher = wrap<SearchApi>(searchWorker);
const painter = wrap<PainterApi>(new Worker(new URL('./worker/painter.ts', import.meta.url), { type: 'module' }));
const player = new WalkPlayer((moment) => scene?.overlays.showLeash(moment));
const controls = new Controls(() => scene?.search());
const loading = newestOnly(report);

const trips = byId<HTMLInputElement>('trips');
let scene: Scene | undefined;
let lastFiles: Promise<DroppedFile[]> | undefined;

function report(error?: unknown) {
  byId('problem').hidden = error === undefined;
  byId('problem').textContent = error instanceof Error ? error.message : '';
}

/** Replaces the scene once the curves are open. If they cannot be, the old one stays. */
function load(open: () => Promise<Dataset>, queryOf: (dataset: Dataset) => Query | Promise<Query>) {
  loading(async () => {
    byId('dataset').textContent = 'Loading the curves…';
    try {
      const dataset = await open();
      scene?.close();
      scene = undefined;
      scene = new Scene(dataset, await queryOf(dataset), { searcher, player, controls, report });
      byId('notices').hidden = dataset.notices.length === 0;
      byId('notices')
        .querySelector('ul')
        ?.replaceChildren(...dataset.notices.map((notice) => create('li', '', notice)));
    } finally {
      byId('dataset').textContent = scene?.dataset.title ?? 'No curves yet.';
    }
    await addBaseLayer(scene.map, painter, scene.dataset, await searcher.takeLines());
  });
}

/** Takes the choices from the address, and returns its query or the sample. */
async function followAddress({ space, sample }: Dataset): Promise<Query> {
  const { query = sample, ...choices } = fromFragment(location.hash, space);
  const known = Array.isArray(query) || (await searcher.has(query));
  controls.set(choices);
  return known ? query : sample;
}

function showReading(share: number) {
  byId('dataset').textContent = share < 1 ? `Reading the files… ${Math.round(100 * share)}%` : 'Indexing the curves…';
}

async function openFiles(files: DroppedFile[]): Promise<Dataset> {
  // Progress comes by a channel of its own, and so may come after the result.
  let reading = true;
  const onShare = proxy((share: number) => void (reading && showReading(share)));
  return searcher.openFiles(files, trips.checked, onShare).finally(() => (reading = false));
}

searchWorker.addEventListener('error', () =>
  report(new Error('The search could not start. Reload the page, or try a newer browser.')),
);
function loadFiles(files: Promise<DroppedFile[]>) {
  lastFiles = files;
  load(
    async () => openFiles(await files),
    ({ sample }) => {
      controls.reset();
      return sample;
    },
  );
}

watchFiles(loadFiles);
trips.addEventListener('change', () => lastFiles && loadFiles(lastFiles));
byId('freehand').addEventListener('click', () => scene?.setFreehand(!scene.editor.freehand));
byId('stop').addEventListener('click', () => scene?.stop());
byId('undo').addEventListener('click', () => scene?.editor.undo());
byId('clear').addEventListener('click', () => scene?.editor.replace([]));
addEventListener('hashchange', async () => scene?.editor.replace(await followAddress(scene.dataset)));
addEventListener('keydown', ({ key, ctrlKey, metaKey, target }) => {
  if (key === 'z' && (ctrlKey || metaKey) && !(target instanceof HTMLInputElement)) scene?.editor.undo();
});

load(async () => {
  // The command's server answers with the user's data, and any other with the page's own file.
  const { index, name } = await (await fetch('dataset.json')).json();
  return index ? searcher.openServed(new URL(index, location.href).href, name) : searcher.openExample();
}, followAddress);
