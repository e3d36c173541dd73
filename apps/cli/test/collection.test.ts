import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { jsonLines } from './command.js';
import { levels, workspace } from './rides.js';

const folder = () => workspace({ 'd.jsonl': levels({ a: 0, b: 2, c: 5, far: 50 }) });
const jsonOf = ({ stdout, stderr }) => JSON.parse(stdout || stderr);

it('writes a matrix as CSV, and for NumPy', () => {
  const { run, at } = folder();
  expect(run('distances d.jsonl').stdout).toBe('id,a,b,c,far\na,0,2,5,50\nb,2,0,3,48\nc,5,3,0,45\nfar,50,48,45,0\n');
  expect(run('distances d.jsonl -o m.npy --condensed --ids ids.csv').status).toBe(0);
  const bytes = readFileSync(at('m.npy'));
  const start = 10 + bytes.readUInt16LE(8);
  expect([start % 64, bytes.toString('latin1', 0, start)]).toEqual([
    0,
    expect.stringMatching(/^\x93NUMPY.*'<f8'.*\(6,\)/s),
  ]);
  expect([...new Float64Array(Uint8Array.from(bytes.subarray(start)).buffer)]).toEqual([2, 5, 50, 3, 48, 45]);
  expect(readFileSync(at('ids.csv'), 'utf8')).toBe('id\na\nb\nc\nfar\n');
});

it('never writes a matrix over its data', () => {
  const { run, at } = workspace({ 'd.csv': 'id,x,y\na,0,0\nb,1,1\n' });
  expect(run('distances d.csv -o d.csv')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('part of the data'),
  });
  expect(readFileSync(at('d.csv'), 'utf8')).toMatch(/^id,x,y/);
});

it('lists neighbors, outliers and close pairs', () => {
  const { run, at } = folder();
  expect(
    jsonOf(run('neighbors d.jsonl --format json')).map(({ query, matches }) => `${query} ${matches[0].id}`),
  ).toEqual(['a b', 'b a', 'c b', 'far c']);
  expect(run('outliers d.jsonl --neighbors 1 -k 2 --format csv --plot odd.svg').stdout).toBe(
    'rank,id,score\n1,far,45\n2,c,3\n',
  );
  expect(readFileSync(at('odd.svg'), 'utf8')).toContain('1: far');
  expect(run('pairs d.jsonl --radius 4 --distances --format csv').stdout).toBe('a,b,distance\na,b,2\nb,c,3\n');
});

it('exports the centers of clusters, and the typical lines of groups', () => {
  const { run } = folder();
  const [large, lone] = jsonOf(run('clusters d.jsonl -k 2 --max-vertices 2 --format json'));
  expect([large.members, large.radius, lone.members]).toEqual([['a', 'b', 'c'], expect.closeTo(2.5, 0), ['far']]);
  expect(run('groups d.jsonl --radius 2 --min-size 2 --typical --format csv').stdout).toBe(
    'group,center,size,x,y\n1,a,2,0,1\n1,a,2,9,1\n',
  );
  expect(run('groups d.jsonl --radius 2 --typical')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--format'),
  });
});

it('finds the repeats within one series', () => {
  const series = (id, ...values) => jsonLines([{ id, points: values.map((value) => [value]) }]);
  const { run } = workspace({ 'd.jsonl': series('load', 0, 9, 0, 8, 0), 'q.jsonl': series('peak', 0, 9, 0) });
  const [{ matches }] = jsonOf(run('nearest d.jsonl --query q.jsonl --partial --repeats -k 2 --format json'));
  expect(matches.map(({ id, distance }) => [id, Math.round(distance)])).toEqual([
    ['load', 0],
    ['load', 1],
  ]);
});
