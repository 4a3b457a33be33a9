type IsTaken = (name: string) => boolean;

/**
 * `wanted`, or else the first of `wanted_2`, `wanted_3` and so on that is free. A caller who takes many names passes
 * the same `repeats` each time, so that the search goes on from where it stopped.
 */
export function unusedName(wanted: string, isTaken: IsTaken, repeats: Map<string, number> = new Map()): string {
  if (!isTaken(wanted)) return wanted;
  const name = numberedName(`${wanted}_`, isTaken, repeats.get(wanted) ?? 2);
  repeats.set(wanted, Number(name.slice(wanted.length + 1)));
  return name;
}

export function numberedName(stem: string, isTaken: IsTaken, first = 1): string {
  let number = first;
  while (isTaken(stem + number)) number++;
  return stem + number;
}
