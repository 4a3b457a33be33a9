import type { Warning } from "../errors.ts";
import { type DialectCode, Fault, type NoticeCode, type Problem, problemOf } from "./problems.ts";

/** Past this many errors, the rest of a plan is not looked at. */
const MAX_FAULTS = 1000;
/** Further warnings of one code are only counted. */
const MAX_WARNINGS_OF_A_CODE = 1000;

/** What one reading of a plan has found. Faults are gathered rather than thrown, so that all of them are found. */
export class Findings {
  readonly faults: Fault[] = [];
  readonly problems: Problem[] = [];
  /** How many of the faults are only there because reading is strict. */
  refusedDialects = 0;
  private readonly firstWarnings = new Map<string, { readonly first: Warning; count: number }>();
  private readonly strict: boolean;

  constructor(strict: boolean) {
    this.strict = strict;
  }

  /** Records an error, and throws it if there is no point in going on. */
  report(fault: Fault): void {
    if (fault.code === "limit" || this.faults.length - this.refusedDialects >= MAX_FAULTS) throw fault;
    this.record(fault);
  }

  record(fault: Fault): void {
    this.faults.push(fault);
    this.problems.push(problemOf(fault));
  }

  /** Notes that the plan is being read in a producer's dialect. */
  tolerate(code: DialectCode, message: string, path?: string): void {
    if (!this.strict) this.warn({ code, message, path });
    else if (this.refusedDialects < MAX_FAULTS) {
      this.refusedDialects++;
      this.record(new Fault(code, message, path, "Only strict reading refuses this. Converting the plan mends it."));
    }
  }

  notice(code: NoticeCode, message: string, path?: string): void {
    this.warn({ code, message, path });
  }

  /** One for each code: a dialect shows all over a plan. */
  warnings(): Warning[] {
    return [...this.firstWarnings.values()].map(({ first, count }) =>
      count === 1 ? first : { ...first, message: `${first.message} (and ${count - 1} more like it)` },
    );
  }

  private warn(warning: Warning): void {
    const known = this.firstWarnings.get(warning.code) ?? { first: warning, count: 0 };
    this.firstWarnings.set(warning.code, known);
    if (++known.count <= MAX_WARNINGS_OF_A_CODE) this.problems.push({ severity: "warning", ...warning });
  }
}
