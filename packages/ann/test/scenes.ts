import { CurveStore } from '@frechet-search/direct-search';
import { toCurve } from '@frechet-search/geometry';
import { between } from '@frechet-search/test-kit';

export function storeOf(curves) {
  const store = new CurveStore(curves[0][0].length);
  for (const points of curves) store.add(toCurve(points));
  return store;
}

/** A curve with more vertices along its edges, up to `count` in all. */
export function withMoreVertices(random, points, count) {
  const more = points.length > 1 ? [...points] : [points[0], points[0]];
  while (more.length < count) {
    const at = random.integer(1, more.length - 1);
    more.splice(at, 0, between(more[at - 1], more[at], random.next()));
  }
  return more;
}
