// The worker for questions about all the curves. It has its own copy of the index, so that it can be ended at any moment.
import { CurveIndex, type Group, type Route, type Section } from '@frechet-search/core';
import { expose } from 'comlink';
import { periodOfDates } from '../panel/labels.js';
import type { GroupsAnswer, Limits, OnShare } from '../types.js';
import { inPercents } from './progress.js';

let index: CurveIndex;

function dated({ center, members, medianDuration }: Group & Partial<Route>): GroupsAnswer['groups'][number] {
  const curves = members.map((id) => ({ id, start: index.describe(id)?.start }));
  const newest = curves.filter(({ start }) => start !== undefined).sort((a, b) => Number(b.start) - Number(a.start));
  const ordered = [...newest, ...curves.filter(({ start }) => start === undefined)];
  return {
    center,
    medianDuration,
    members: ordered.map(({ id }) => id),
    ...periodOfDates(curves.map(({ start }) => start)),
  };
}

const api = {
  open(bytes: Uint8Array): void {
    index = CurveIndex.fromBytes(bytes);
  },

  groups(limits: Limits, onShare: OnShare): GroupsAnswer {
    const direction = limits.either ? 'either' : 'forward';
    const { minShare } = limits;
    const radius = limits.radius ?? (minShare ? index.usualRadius() : index.suggestRadius({ direction }));
    const all = index[minShare ? 'routes' : 'groups'](radius, { direction, minShare, onProgress: inPercents(onShare) });
    const groups = all.filter(({ members }) => members.length > 1).sort((a, b) => b.members.length - a.members.length);
    return {
      radius,
      groups: groups.map(dated),
      alone: groups.reduce((rest, { members }) => rest - members.length, index.size),
    };
  },

  sections(radius: number, k: number, { minLength, minCurves, either }: Limits, onShare: OnShare): Section[] {
    const direction = either ? 'either' : 'forward';
    return index.sections(radius, { k, minLength, minCurves, direction, onProgress: inPercents(onShare) });
  },
};

export type SurveyApi = typeof api;

expose(api);
