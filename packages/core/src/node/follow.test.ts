import { forSeeds } from '@frechet-search/test-kit';
import { expect, it } from 'vitest';
import { CurveIndex } from '../index.js';
import { followIndex, shareIndex } from '../node.js';

it.each([{}, { space: 'geographic' }, { normalize: 'shape' }])(
  'a follower answers as the index does, with %j',
  (options) => {
    forSeeds(5, (random) => {
      const index = new CurveIndex(options);
      const curve = () => random.walk(2, random.integer(2, 30)).map((point) => point.map((value) => value / 100));
      let [follower, mark, parts] = [undefined, undefined, 0];
      for (let step = 0; step < 40; step++) {
        for (let changes = random.integer(1, 4); changes > 0; changes--) {
          const [id, points] = [`c${random.integer(0, 12)}`, curve()];
          if (!index.remove(id) || random.next() < 0.5)
            index.add({ id, points, times: points.map((_, at) => at), properties: { step } });
        }
        const message = structuredClone(shareIndex(index, mark));
        [follower, mark] = [followIndex(message, follower), message.mark];
        parts += message.first > 0;
        expect(shareIndex(index, mark)).toBeUndefined();
        const [query, how] = [curve(), { k: 4, partial: !options.normalize && step % 2 === 0 }];
        const answers = (one) => [
          one.ids().map((id) => one.get(id)),
          one.nearest(query, how).map(({ id, distance }) => [id, distance.toPrecision(6)]),
        ];
        expect(answers(follower)).toEqual(answers(index));
      }
      expect(parts).toBeGreaterThan(20);
    });
  },
);
