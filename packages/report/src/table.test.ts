import { expect, it } from 'vitest';
import { writeReport } from './index.js';

it('gives the mean of the two middle times as the median of a section', () => {
  const passes = [60, 100, 120, 500].map((seconds, at) => ({
    id: `r${at}`,
    span: [0, 1],
    start: 0,
    end: 1000 * seconds,
  }));
  const sections = [{ id: 'r0', span: [0, 1], length: 900, passes }];
  expect(writeReport({ kind: 'sections', space: 'geographic', sections }, 'table')).toMatch(/ 1:00 +1:50 /);
});
