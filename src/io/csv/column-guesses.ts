import { isText } from "../../types/classes.ts";
import type { Type } from "../../types/type.ts";
import { ANY_READING, COMMA_NUMBER, excludedReadings, Guess } from "../text/guess.ts";
import type { DecimalMark, TextOptions } from "../text/options.ts";
import type { Spelling } from "../text/read-value.ts";
import { NULL_WORDS } from "../text/spellings.ts";
import { agreed } from "../text/text-table.ts";

/** A guess for each column. Where one leaves a spelling open, the others may settle it. */
export class ColumnGuesses {
  readonly guesses: readonly Guess[];
  readonly #known: readonly (Type | undefined)[];
  readonly #options: TextOptions;
  readonly #delimiter: string;
  readonly #nullWords: ReadonlySet<string>;

  constructor(known: readonly (Type | undefined)[], options: TextOptions, delimiter: string) {
    this.#known = known;
    this.#options = options;
    this.#delimiter = delimiter;
    this.#nullWords = options.nullValues ? new Set(["", ...options.nullValues]) : NULL_WORDS;
    // Between commas, "1,2" is more often a list than a number.
    const unlikely = delimiter === "," && !options.decimalMark ? COMMA_NUMBER : 0;
    this.guesses = known.map(() => new Guess(ANY_READING & ~excludedReadings(options) & ~unlikely, this.#nullWords));
  }

  isUndecided(): boolean {
    return this.spellings().some((spelling, i) => {
      const type = this.#known[i];
      return !(type && isText(type)) && this.guesses[i].isAmbiguousUnder(spelling);
    });
  }

  spellings(): Spelling[] {
    const decimalMark = this.#options.decimalMark ?? agreed(this.guesses, (guess) => guess.decimalMark);
    const dateOrder = this.#options.dateOrder ?? agreed(this.guesses, (guess) => guess.dateOrder);
    return this.guesses.map((guess, i) => ({
      decimalMark: guess.decimalMark ?? decimalMark ?? this.#usualMark(guess),
      dateOrder: guess.dateOrder ?? dateOrder,
      nullWords: this.#nullWords,
      inferred: this.#known[i] === undefined,
    }));
  }

  /** A point, unless semicolons or values such as 1,234 hint that it may be a comma. */
  #usualMark(guess: Guess): DecimalMark | undefined {
    const hasBareCommas = guess.isAmbiguousUnder({}) && guess.type(".").kind === "i64";
    return this.#delimiter === ";" || hasBareCommas ? undefined : ".";
  }
}
