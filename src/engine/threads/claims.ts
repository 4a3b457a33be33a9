/**
 * Shares morsels out among threads without a coordinator. Each thread works forwards until it meets a morsel that is
 * taken, and then starts again in the middle of the longest untaken stretch. So each result covers consecutive
 * morsels, there are few of them, and nobody waits for a thread that is slow to start.
 */
export type Claims = Int32Array;

export function newClaims(morselCount: number): Claims {
  return new Int32Array(new SharedArrayBuffer(4 * morselCount));
}

export function claim(claims: Claims, morsel: number): boolean {
  return morsel < claims.length && Atomics.compareExchange(claims, morsel, 0, 1) === 0;
}

/** Claims the first morsel of a new stretch, if any is left. */
export function claimStretch(claims: Claims): number | undefined {
  for (;;) {
    let [start, longest, length] = [0, 0, 0];
    for (let morsel = 0; morsel < claims.length; morsel++) {
      length = Atomics.load(claims, morsel) === 0 ? length + 1 : 0;
      if (length > longest) [start, longest] = [morsel + 1 - length, length];
    }
    if (longest === 0) return undefined;
    const middle = start + (longest >> 1);
    if (claim(claims, middle)) return middle;
  }
}
