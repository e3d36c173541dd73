import { newestOnly } from '../newest-only.js';
import type { Row } from '../panel/curve-list.js';
import { byId } from '../panel/elements.js';
import { offerFile } from '../panel/files.js';
import { dateLabel, distanceLabel, durationLabel, durationOf, percentLabel } from '../panel/labels.js';
import { showStatus } from '../panel/status.js';
import { showWorking } from '../panel/working.js';
import type { Answer } from '../types.js';
import type { Question, Stage } from './stage.js';

/** The curves nearest to the query, and the leash to one of them. */
export class MatchesView {
  /** The user's pick is shown in detail while it is in the list, and otherwise the nearest. */
  private picked: string | undefined;
  private readonly describing;

  constructor(private readonly stage: Stage) {
    this.describing = newestOnly(stage.hands.onError);
  }

  async show(question: Question): Promise<void> {
    const { query, settings, signal } = question;
    const { dataset, overlays, hands } = this.stage;
    const answer = await hands.searcher.search(query, settings);
    if (signal.aborted) return;
    // Browsers round their clocks to a tenth of a millisecond.
    showStatus(answer.ms < 0.1 ? 'found in under 0.1 ms' : `found in ${answer.ms.toFixed(1)} ms`);
    // The working is in the curves' own coordinates, and a series is not drawn in those.
    showWorking(answer, dataset.space, (step) => overlays.showStep(dataset.dimension > 1 ? step : undefined));
    Object.assign(byId('export'), {
      disabled: answer.matches.length === 0,
      onclick: this.stage.handler(async () =>
        offerFile('matches.geojson', 'application/geo+json', await hands.searcher.toGeoJson(query, answer)),
      ),
    });
    await this.showPicked(answer, question);
  }

  private showPicked(answer: Answer, question: Question): Promise<void> {
    const { stage } = this;
    const { matches } = answer;
    const rank = Math.max(
      0,
      matches.findIndex(({ id }) => id === this.picked),
    );
    const onPick = stage.handler((other) => {
      this.picked = matches[other].id;
      return this.showPicked(answer, question);
    });
    const rowAt = (at: number) => this.rowOf(matches[at]);
    const listed = stage.list.show({ count: matches.length, pageSize: matches.length || 1, rowAt, onPick }, rank);
    stage.overlays.showMatches(matches, matches.at(rank)?.id);
    this.describing(() => this.showLeash(matches.at(rank), question));
    return listed;
  }

  private async showLeash(match: Answer['matches'][number] | undefined, { query, signal }: Question) {
    const { dataset, overlays, hands } = this.stage;
    // No leash leads along curves that are only mostly alike.
    const detail =
      match?.share !== undefined
        ? undefined
        : match && (await hands.searcher.detail(query, { id: match.id, span: match.span, reversed: match.reversed }));
    if (signal.aborted) return;
    overlays.showGap(detail?.worst);
    hands.player.show(detail, dataset.space);
  }

  private rowOf(match: Answer['matches'][number]): Row {
    const { id, distance, reversed, span, start, share } = match;
    const duration = durationOf(match);
    const stretch = duration
      ? `part in ${durationLabel(duration)}`
      : span && `vertices ${span.map(Math.round).join(' to ')}`;
    return {
      part: { id },
      figure: distanceLabel(distance, this.stage.dataset.space),
      when: dateLabel(start),
      notes: [reversed && 'backwards', share !== undefined && `${percentLabel(share)} alike`, stretch],
      data: { distance },
    };
  }
}
