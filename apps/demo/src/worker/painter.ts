// The worker that draws all the curves into tiles, so that neither the page nor a search waits for the base layer.
import { expose, transfer } from 'comlink';
import type { Dataset, PackedLines } from '../types.js';
import { TILE, worldProjection } from '../world.js';

/** A grey that shows on light and on dark ground, so that a change of theme needs no new tiles. */
const INK = '#7d8898';

/** A vertex nearer than this many pixels to the last one drawn is left out. */
const DETAIL = 1.2;

let origin = [0, 0];
let geographic = false;
let lines: { readonly points: Float32Array; readonly box: number[] }[] = [];

const api = {
  load(dataset: Dataset, packed: PackedLines): void {
    const project = worldProjection(dataset);
    const [originX, originY] = packed.origin;
    origin = project(originX, originY);
    geographic = dataset.space === 'geographic';
    lines = packed.parts.map((points) => {
      const box = [Infinity, Infinity, -Infinity, -Infinity];
      for (let at = 0; at < points.length; at += 2) {
        const world = project(originX + points[at], originY + points[at + 1]);
        for (let axis = 0; axis < 2; axis++) {
          const value = (points[at + axis] = world[axis] - origin[axis]);
          if (value < box[axis]) box[axis] = value;
          if (value > box[axis + 2]) box[axis + 2] = value;
        }
      }
      return { points, box };
    });
  },

  /** One tile, of `size` device pixels a side. */
  paint(column: number, row: number, zoom: number, size: number): ImageBitmap {
    const canvas = new OffscreenCanvas(size, size);
    const context = canvas.getContext('2d', { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
    const scale = 2 ** zoom;
    const [left, top, side] = [(column * TILE) / scale - origin[0], (row * TILE) / scale - origin[1], TILE / scale];
    const few = lines.length < 500;
    context.scale(size / TILE, size / TILE);
    Object.assign(context, { strokeStyle: INK, globalAlpha: few ? 0.7 : 0.16, lineWidth: few ? 1.5 : 1 });
    for (const { points, box } of lines) {
      if (box[0] > left + side || box[2] < left || box[1] > top + side || box[3] < top) continue;
      context.beginPath();
      trace(context, points, left, top, scale);
      context.stroke();
    }
    const image = canvas.transferToImageBitmap();
    return transfer(image, [image]);
  },
};

/** Adds the edges of one curve that may touch the tile. An edge across 180° is left out. */
function trace(
  context: OffscreenCanvasRenderingContext2D,
  points: Float32Array,
  left: number,
  top: number,
  scale: number,
) {
  let [x, y] = [(points[0] - left) * scale, (points[1] - top) * scale];
  let drawing = false;
  if (points.length === 2) context.rect(x - 1, y - 1, 2, 2);
  for (let at = 2; at < points.length; at += 2) {
    const nextX = (points[at] - left) * scale;
    const nextY = (points[at + 1] - top) * scale;
    if (Math.abs(nextX - x) + Math.abs(nextY - y) < DETAIL && at < points.length - 2) continue;
    const outside =
      Math.max(x, nextX) < -2 ||
      Math.min(x, nextX) > TILE + 2 ||
      Math.max(y, nextY) < -2 ||
      Math.min(y, nextY) > TILE + 2;
    const visible = !outside && !(geographic && Math.abs(nextX - x) > (TILE / 2) * scale);
    if (visible && !drawing) context.moveTo(x, y);
    if (visible) context.lineTo(nextX, nextY);
    drawing = visible;
    x = nextX;
    y = nextY;
  }
}

export type PainterApi = typeof api;

expose(api);
