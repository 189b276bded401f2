const MOST_SUGGESTIONS = 5;
const LONGEST_COMPARED = 64;

/** A name without its letter case, spaces and hyphens, which look-up ignores. */
export function nameKey(name: string): string {
  return name.toLowerCase().replace(/[\s_-]+/g, '');
}

/** The few names that are most like `wanted`, nearest first. */
export function nearestNames(wanted: string, names: Iterable<string>): string[] {
  const key = nameKey(wanted).slice(0, LONGEST_COMPARED);
  return [...new Set(names)]
    .map((name) => {
      const other = nameKey(name);
      const edits = editDistance(key, other);
      // A part of a name is as near as a slip of the finger, however much it leaves out.
      return { name, distance: other.includes(key) ? Math.min(edits, 1 + edits / 100) : edits };
    })
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ name }) => name);
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let line = 0; line < a.length; line++) {
    const next = [line + 1];
    for (let column = 0; column < b.length; column++) {
      const change = row[column] + (a[line] === b[column] ? 0 : 1);
      next.push(Math.min(change, row[column + 1] + 1, next[column] + 1));
    }
    row = next;
  }
  return row[b.length];
}
