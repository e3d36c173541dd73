import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, it } from 'vitest';
import { SKETCH } from './index.js';
import { loadRoutes } from '../dist/node.js';

const require = createRequire(import.meta.url);
const routes = [...loadRoutes()];

it('fits in 10 MB', () => {
  expect(statSync(new URL('../dist/data/berlin-routes.bin', import.meta.url)).size).toBeLessThan(10e6);
});

it('holds each shape of vbb-shapes once', () => {
  const signatures = new Set(Object.values(require('vbb-shapes/ids.json')));
  expect(routes.map(({ id }) => id).sort()).toEqual([...signatures].sort());
  expect(routes).toHaveLength(13_320);
});

it('gives every coordinate exactly as vbb-shapes decodes it', () => {
  const uncompress = require('vbb-shapes/uncompress');
  const changed = routes.filter(({ id, points }) => {
    const steps = JSON.parse(readFileSync(require.resolve(`vbb-shapes/data/${id}.json`), 'utf8'));
    const wanted = uncompress(steps).flatMap(([latitude, longitude]) => [longitude, latitude]);
    return wanted.length !== points.coordinates.length || wanted.some((value, at) => value !== points.coordinates[at]);
  });
  expect(changed.map(({ id }) => id)).toEqual([]);
});

it('names a route by the stations nearest to its ends', () => {
  const stations = require('vbb-stations')('all');
  const nearest = ([x, y]) => {
    const shrink = Math.cos((y * Math.PI) / 180);
    const gap = ({ location }) => Math.hypot((location.longitude - x) * shrink, location.latitude - y);
    const least = Math.min(...stations.map(gap));
    // Some stations share one position.
    return stations.filter((station) => gap(station) === least).map(({ name }) => name);
  };
  for (const { points, properties } of routes.filter((_, index) => index % 200 === 0)) {
    const [from, to] = properties.name.split(' → ');
    expect(nearest(points.coordinates)).toContain(from);
    expect(nearest(points.coordinates.subarray(-2))).toContain(to);
  }
});

it('has a sketch that shares no vertex with any route', () => {
  const visits = ({ coordinates }, [x, y]) =>
    coordinates.some((value, at) => value === x && at % 2 === 0 && coordinates[at + 1] === y);
  expect(SKETCH.filter((point) => routes.some(({ points }) => visits(points, point)))).toEqual([]);
});
