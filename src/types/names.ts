import { distance } from "fastest-levenshtein";

/** The position of `name`: an exact match, else the only match in another case, else -1. */
export function findName(names: readonly string[], name: string): number {
  const exact = names.indexOf(name);
  if (exact >= 0) return exact;
  const folded = names.map((candidate) => candidate.toLowerCase());
  const first = folded.indexOf(name.toLowerCase());
  return first === folded.lastIndexOf(name.toLowerCase()) ? first : -1;
}

const MOST_LISTED = 12;

/** A hint for an unknown name: the nearest known one, or else what there is to choose from. */
export function suggestName(name: string, known: readonly string[]): string {
  const distances = known.map((candidate) => distance(name.toLowerCase(), candidate.toLowerCase()));
  const nearest = distances.reduce((best, value, i) => (value < distances[best] ? i : best), 0);
  if (distances[nearest] <= Math.max(2, name.length / 3)) return `Did you mean ${JSON.stringify(known[nearest])}?`;
  if (known.length === 0) return "There are none.";
  return `Choose from: ${known.slice(0, MOST_LISTED).join(", ")}${known.length > MOST_LISTED ? ", ..." : "."}`;
}

/** Numbers the repeats: `a, a, a` becomes `a, a_1, a_2`. */
export function uniqueNames(names: readonly string[]): string[] {
  const reserved = new Set(names);
  const repeats = new Map<string, number>();
  return names.map((name) => {
    let count = repeats.get(name) ?? 0;
    while (count > 0 && reserved.has(`${name}_${count}`)) count++;
    repeats.set(name, count + 1);
    const unique = count === 0 ? name : `${name}_${count}`;
    reserved.add(unique);
    return unique;
  });
}
