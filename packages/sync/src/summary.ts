import { counted, listed } from '@frechet-search/report';
import { sentencesOnRenaming } from './ids.js';
import type { Plan } from './plan.js';

const named = (ids: readonly string[]) =>
  `${counted(ids.length, 'curve')} (${listed(ids.map((id) => JSON.stringify(id)))})`;
const idsOf = (curves: readonly { id: string }[]) => [...new Set(curves.map(({ id }) => id))];
const ifAny = <Item>(items: readonly Item[], sentence: (items: readonly Item[]) => string) =>
  items.length > 0 ? [sentence(items)] : [];

/** What there is to say of a sync, beyond its counts. */
export function sentencesOnSync(plan: Plan, prune: boolean): string[] {
  const { replaced, removed, orphans } = plan;
  return [
    ...sentencesOnRenaming(plan.renamed),
    ...ifAny(
      plan.copies,
      (places) => `Left out ${counted(places.length, 'curve')} that another file has too, in ${listed(places)}.`,
    ),
    ...ifAny(plan.leftOut, (ids) => `Left out ${named(ids)} that you removed. To bring one back, add its file.`),
    ...ifAny(plan.spared, (curves) => {
      const files = listed([...new Set(curves.map(({ file }) => file))]);
      return `Kept ${named(idsOf(curves))} as read before, in case ${files} is damaged or only half written.`;
    }),
    ...ifAny(
      orphans.filter(({ isInScope, emptyFolder }) => isInScope && !emptyFolder),
      (curves) => `Kept ${named(idsOf(curves))} from files that are gone. To remove such curves, pass \`prune\`.`,
    ),
    ...ifAny(
      orphans.filter(({ emptyFolder }) => emptyFolder),
      (curves) =>
        `Kept ${named(idsOf(curves))}, since ${curves[0].emptyFolder} looks like a drive that is not mounted. If the files are gone for good, remove the curves by their ids, or delete that folder and prune the one above it.`,
    ),
    ...ifAny(
      orphans.filter(({ isInScope }) => prune && !isInScope),
      (curves) => `Kept ${named(idsOf(curves))} from files that are gone, since those lay outside the given folders.`,
    ),
    ...ifAny(replaced, (curves) => `Replaced ${named(idsOf(curves))} that changed.`),
    ...ifAny(removed, (ids) => `Removed ${named(ids)} that no file has any more.`),
  ];
}
