/** The squared distance between the point at `a[i]` and the point at `b[j]`. */
export function squaredDistance(a: Float64Array, i: number, b: Float64Array, j: number, dimension: number): number {
  let sum = 0;
  for (let axis = 0; axis < dimension; axis++) {
    const offset = a[i + axis] - b[j + axis];
    sum += offset * offset;
  }
  return sum;
}
