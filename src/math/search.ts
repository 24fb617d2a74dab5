/** The index of the first point at or above `position`, from `low` to `high`. */
export function firstFrom(
  grid: Float64Array,
  position: number,
  low = 0,
  high = grid.length,
): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (grid[middle] < position) low = middle + 1;
    else high = middle;
  }
  return low;
}
