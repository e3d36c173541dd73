import type { Remote } from 'comlink';
import type L from 'leaflet';
import { toFragment } from './address.js';
import { Overlays } from './map/overlays.js';
import { SketchEditor } from './map/sketch-editor.js';
import { createMap } from './map/view.js';
import { newestOnly } from './newest-only.js';
import { byId } from './panel/elements.js';
import { showMatchList } from './panel/match-list.js';
import type { WalkPlayer } from './panel/walk-player.js';
import { showWorking } from './panel/working.js';
import type { Answer, Dataset, Point, Settings } from './types.js';
import type { SearchApi } from './worker/search.js';

/** Browsers limit how often the address may change. */
const ADDRESS_DELAY_MS = 150;

/** What outlives a change of dataset. */
export interface Surroundings {
  readonly searcher: Remote<SearchApi>;
  readonly player: WalkPlayer;
  readonly settings: () => Settings;
  /** Shows an error, or with nothing, hides the last. */
  readonly report: (error?: unknown) => void;
}

/** One dataset on the page: its map, the sketch, and the answer to it. */
export class Scene {
  readonly map: L.Map;
  readonly editor: SketchEditor;
  readonly overlays: Overlays;
  answer: Answer | undefined;
  /** The sketch that `answer` is for. */
  private asked: Point[] = [];
  private picked: string | undefined;
  private addressTimer = 0;
  private readonly closed = new AbortController();
  private readonly searching;
  private readonly describing;

  constructor(
    readonly dataset: Dataset,
    sketch: Point[],
    private readonly page: Surroundings,
  ) {
    this.searching = newestOnly((error) => {
      this.show(undefined, []);
      page.report(error);
    });
    this.describing = newestOnly(page.report);
    this.map = createMap(byId('map'), dataset, sketch);
    this.overlays = new Overlays(this.map);
    this.editor = new SketchEditor(this.map, () => this.search(), this.closed.signal);
    this.editor.show(sketch);
  }

  close(): void {
    this.closed.abort();
    clearTimeout(this.addressTimer);
    this.map.remove();
  }

  /** Answers the sketch and the settings as they are now. */
  search(): void {
    const { page, editor } = this;
    const [sketch, settings] = [editor.points, page.settings()];
    byId<HTMLButtonElement>('undo').disabled = !editor.canUndo;
    byId<HTMLButtonElement>('clear').disabled = sketch.length === 0;
    byId('matches').setAttribute('aria-busy', 'true');
    clearTimeout(this.addressTimer);
    this.addressTimer = setTimeout(
      () => history.replaceState(null, '', toFragment(sketch, this.dataset.space, settings)),
      ADDRESS_DELAY_MS,
    );
    this.searching(async () => {
      const answer = sketch.length > 0 ? await page.searcher.search(sketch, settings) : undefined;
      page.report();
      this.show(answer, sketch);
      byId('matches').setAttribute('aria-busy', String(sketch !== editor.points || settings !== page.settings()));
    });
  }

  private show(answer: Answer | undefined, sketch: Point[]) {
    if (this.closed.signal.aborted) return;
    this.answer = answer;
    this.asked = sketch;
    showWorking(answer, this.dataset.space, (step) => this.overlays.showStep(step));
    this.pick(this.picked);
  }

  /** Shows one match in detail: the one that the user picked while it is in the list, and otherwise the nearest. */
  private pick(id: string | undefined) {
    const { answer, asked, page, overlays } = this;
    const { space } = this.dataset;
    const match = answer?.matches.find((one) => one.id === id) ?? answer?.matches[0];
    this.picked = id;
    showMatchList(answer, space, match?.id, (other) => this.pick(other));
    overlays.showMatches(answer?.matches ?? [], match?.id);
    this.describing(async () => {
      const detail = match && (await page.searcher.detail(asked, match));
      if (this.closed.signal.aborted) return;
      overlays.showGap(detail?.worst);
      page.player.show(detail, space);
    });
  }
}
