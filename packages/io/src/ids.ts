import type { FileCurve, NoticeHandler } from './types.js';
import { counted } from '@frechet-search/report';

/** A file's curves, as far as their ids go. */
interface NamedFile<Curve = Pick<FileCurve, 'id' | 'place'>> {
  readonly name: string;
  readonly curves: readonly Curve[];
}

/** How often each file uses one id. */
type Uses = Map<NamedFile, number>;

const baseName = ({ name }: NamedFile) => name.replace(/^.*[/\\]/s, '');

/**
 * The curves of all files, each with an id of its own. An id used in several files gets the file's name in front
 * ("a.jsonl:7"), and one used several times in a file gets a number behind ("7#2"). Every use is renamed, the first
 * too, so the order of the files does not matter. All other ids stay as they are.
 */
export function withDistinctIds<Curve extends Pick<FileCurve, 'id' | 'place'>>(
  files: readonly NamedFile<Curve>[],
  notify: NoticeHandler,
): Curve[] {
  const taken = new Set<string>();
  const shared = new Map<string, Uses>();
  const curves = files.flatMap((file) => file.curves);
  for (const { id } of curves) {
    if (taken.has(id)) shared.set(id, new Map());
    else taken.add(id);
  }
  if (shared.size === 0) return curves;

  for (const file of files) {
    for (const { id } of file.curves) {
      const uses = shared.get(id);
      uses?.set(file, (uses.get(file) ?? 0) + 1);
    }
  }
  const byPath = new Set(
    [...shared.values()].filter((uses) => new Set([...uses.keys()].map(baseName)).size < uses.size),
  );

  const renamed = files.flatMap((file) => {
    const numbers = new Map<string, number>();
    return file.curves.map((curve) => {
      const uses = shared.get(curve.id);
      if (!uses) return curve;
      const stem = uses.size === 1 ? curve.id : `${byPath.has(uses) ? file.name : baseName(file)}:${curve.id}`;
      let number = numbers.get(curve.id) ?? 0;
      let id = uses.get(file) === 1 ? stem : `${stem}#${++number}`;
      while (taken.has(id)) id = `${stem}#${++number}`;
      numbers.set(curve.id, number);
      taken.add(id);
      return { ...curve, id };
    });
  });

  const first = curves.findIndex(({ id }) => shared.has(id));
  const [before, after] = [curves, renamed].map((list) => JSON.stringify(list[first].id));
  notify(
    `Renamed the curves that share ${counted(shared.size, 'id')}: ${before} in ${curves[first].place} is now ${after}.`,
  );
  return renamed;
}
