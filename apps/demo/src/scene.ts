import type { Remote } from 'comlink';
import type L from 'leaflet';
import { toFragment } from './address.js';
import { SketchEditor } from './map/sketch-editor.js';
import { createMap } from './map/view.js';
import { newestOnly } from './newest-only.js';
import type { Controls } from './panel/controls.js';
import { showDrawingTools } from './panel/drawing-tools.js';
import { byId } from './panel/elements.js';
import { showUnit } from './panel/limits-form.js';
import { endWork, showProgress, showStatus, startWork } from './panel/status.js';
import type { WalkPlayer } from './panel/walk-player.js';
import { showWorking } from './panel/working.js';
import type { Dataset, Part, Query, ViewName } from './types.js';
import { showGroups } from './views/groups.js';
import { MatchesView } from './views/matches.js';
import { showPasses } from './views/passes.js';
import { showSections } from './views/sections.js';
import { showShared } from './views/shared.js';
import { type Question, Stage } from './views/stage.js';
import { StoredQuery } from './views/stored-query.js';
import type { SearchApi } from './worker/search.js';

/** Browsers limit how often the address may change. */
const ADDRESS_DELAY_MS = 150;

const TITLES: Record<ViewName, string> = {
  matches: 'Most like the query',
  shared: 'Sharing its way',
  passes: 'Over the query',
  groups: 'Same route',
  sections: 'Most travelled',
};

/** What outlives a change of dataset. */
export interface Surroundings {
  readonly searcher: Remote<SearchApi>;
  readonly player: WalkPlayer;
  readonly controls: Controls;
  /** Shows an error, or with nothing, hides the last. */
  readonly report: (error?: unknown) => void;
}

/** These views are about all the curves: they take no query, and may take long. */
const isSurvey = (view: ViewName) => view === 'groups' || view === 'sections';

/** One dataset on the page: its map, the query, and the view that answers. */
export class Scene {
  readonly map: L.Map;
  readonly editor: SketchEditor;
  private readonly stage: Stage;
  private readonly storedQuery: StoredQuery;
  private readonly views: Record<ViewName, (stage: Stage, question: Question) => Promise<void>>;
  private question: Question | undefined;
  /** Aborted when the answers that are under way are no longer wanted. */
  private wanted = new AbortController();
  private addressTimer = 0;
  private readonly closed = new AbortController();
  private readonly report = (error?: unknown) => this.closed.signal.aborted || this.page.report(error);
  private readonly searching = newestOnly(this.report);

  constructor(
    readonly dataset: Dataset,
    query: Query,
    private readonly page: Surroundings,
  ) {
    const { searcher, player } = page;
    const onQuery = (part: Part) => this.take(part);
    this.map = createMap(byId('map'), dataset, Array.isArray(query) ? query : []);
    this.stage = new Stage(dataset, this.map, { searcher, player, onQuery, onError: this.report });
    this.storedQuery = new StoredQuery(this.map, searcher, dataset.space);
    const matches = new MatchesView(this.stage);
    this.views = {
      matches: (_, question) => matches.show(question),
      shared: showShared,
      passes: showPasses,
      groups: showGroups,
      sections: showSections,
    };
    showUnit(dataset.space);
    this.editor = new SketchEditor(this.map, () => this.search(), this.closed.signal);
    this.editor.show(query);
  }

  get overlays(): Stage['overlays'] {
    return this.stage.overlays;
  }

  close(): void {
    this.closed.abort();
    this.discard();
    this.stage.surveyor.close();
    void this.storedQuery.show(undefined);
    clearTimeout(this.addressTimer);
    this.map.remove();
  }

  setFreehand(on: boolean): void {
    this.editor.setFreehand(on);
    showDrawingTools(this.editor, this.page.controls.choices.view, this.dataset.dimension);
  }

  /** Answers the query and the choices as they are now. */
  search(): void {
    const { choices } = this.page.controls;
    const { view, limits } = choices;
    const { query } = this.editor;
    const empty = !isSurvey(view) && Array.isArray(query) && query.length === 0;
    // During a drag, an answer that is a moment old is better than none. One for another view or radius is not.
    if (empty || isSurvey(view) || view !== this.question?.view || limits !== this.question.limits) this.discard();
    if (this.question?.view === 'passes') void this.page.searcher.abandonPasses();
    const { signal } = this.wanted;
    const onShare = (share: number) => void (this.question === question && !signal.aborted && showProgress(share));
    const question: Question = (this.question = { ...choices, query, signal, onShare });
    this.showQuestion(question);
    if (empty) {
      this.report();
      showStatus('Draw a route on the map');
      endWork({ more: false });
      return;
    }
    startWork({ stoppable: isSurvey(view) });
    if (isSurvey(view)) void this.answer(question);
    else this.searching(() => this.answer(question));
  }

  /** Gives up the long work under way. */
  stop(): void {
    this.wanted.abort();
    this.stage.surveyor.stop();
    showStatus('stopped', 'To start again, change a limit or press the tab.');
    endWork({ more: false });
    byId('views').querySelector<HTMLElement>('[aria-pressed="true"]')?.focus();
  }

  /** Makes something stored the query. A stretch is there to be timed, and a whole curve to be compared. */
  private take(part: Part) {
    const { controls } = this.page;
    const { view, limits } = controls.choices;
    if (part.span) controls.open('passes', { radius: limits.radius, minShare: limits.minShare, either: limits.either });
    else if (view !== 'shared') controls.open('matches');
    this.editor.replace(part);
    // The button that was pressed is about to go.
    byId('views').querySelector<HTMLElement>('[aria-pressed="true"]')?.focus();
  }

  private discard() {
    this.wanted.abort();
    this.wanted = new AbortController();
    this.stage.clear();
    showWorking(undefined, this.dataset.space, () => {});
  }

  private showQuestion(question: Question) {
    const { view, query } = question;
    const drawing = !isSurvey(view);
    byId('matches-title').textContent = TITLES[view];
    this.editor.setEnabled(drawing);
    this.setFreehand(drawing && this.editor.freehand);
    this.storedQuery.show(drawing && !Array.isArray(query) ? query : undefined).catch(this.report);
    clearTimeout(this.addressTimer);
    this.addressTimer = setTimeout(
      () => history.replaceState(null, '', toFragment(query, this.dataset.space, question)),
      ADDRESS_DELAY_MS,
    );
  }

  private async answer(question: Question) {
    const { view, signal } = question;
    if (signal.aborted) return;
    try {
      await this.views[view](this.stage, question);
      if (!signal.aborted) this.report();
    } catch (error) {
      if (signal.aborted) return;
      this.stage.clear();
      this.report(error);
    }
    if (!signal.aborted) endWork({ more: question !== this.question });
  }
}
