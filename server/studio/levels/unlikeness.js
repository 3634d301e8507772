// Which of some levels of one size differ most from each other, and where.

/** @typedef {import('./tiles.js').Rows} Rows */

/** @param {Rows} rows */
function columnsOf(rows) {
  return [...rows[0]].map((_, x) => rows.map((row) => row[x]).join(''));
}

/**
 * Adds, one at a time, the level that is furthest from the nearest of those chosen.
 * @param {Rows[]} levels
 * @param {number} kept this many of the first are always chosen
 * @param {number} count
 * @returns {number[]} indices, in order
 */
export function mostUnlike(levels, kept, count) {
  const columns = levels.map(columnsOf);
  /** @type {(one: number, other: number) => number} */
  const distance = (one, other) =>
    columns[one].filter((column, x) => column !== columns[other][x]).length;
  const left = [...levels.keys()];
  const chosen = left.splice(0, kept);
  while (chosen.length < count && left.length > 0) {
    const distances = left.map((one) => Math.min(...chosen.map((other) => distance(one, other))));
    chosen.push(...left.splice(distances.indexOf(Math.max(...distances)), 1));
  }
  return chosen.sort((one, other) => one - other);
}

/**
 * @param {Rows[]} levels
 * @returns {(first: number, end: number, width: number) => number} gives the first column of the
 *   stretch of that width, between those columns, in which the levels differ most
 */
export function stretchFinder(levels) {
  const columns = levels.map(columnsOf);
  const sums = [0];
  columns[0].forEach((_, x) => sums.push(sums[x] + new Set(columns.map((each) => each[x])).size));
  return (first, end, width) => {
    let best = first;
    for (let x = first; x + width <= Math.min(end, columns[0].length); x++) {
      best = sums[x + width] - sums[x] > sums[best + width] - sums[best] ? x : best;
    }
    return best;
  };
}
