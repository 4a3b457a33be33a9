import { unsupported } from "../../errors.ts";
import type { WindowCall } from "../../plan/expr.ts";
import type { SqlAggregateCall, SqlFunctions } from "../dialect.ts";
import type { Sql } from "../fragment.ts";
import { cast } from "../types.ts";
import { ofArgumentType } from "./aggregate.ts";
import { constantAt } from "./support.ts";

const RANKINGS = ["row_number", "rank", "dense_rank", "percent_rank", "cume_dist"];

/** Such a function looks through its whole partition, and Spark refuses to give it a frame. */
export function ignoresFrame({ fn }: WindowCall): boolean {
  return [...RANKINGS, "ntile", "lead", "lag"].includes(fn.name);
}

function ranking(name: string): (site: SqlAggregateCall) => Sql {
  return (site) => cast(site.aggregate(name), site.type, site.dialect);
}

function countAt(site: SqlAggregateCall, position: number, what: string, least = 1): number {
  const count = constantAt(site, position, what);
  if (count !== null && Number(count ?? 1) >= least) return Number(count ?? 1);
  throw unsupported(`${count} as ${what}`);
}

function shifted(name: "lead" | "lag"): (site: SqlAggregateCall) => Sql {
  return (site) => {
    const [value, , ...fallback] = site.args;
    return ofArgumentType(
      site.aggregate(name, value, countAt(site, 1, `the offset of ${name}`, -Infinity), ...fallback),
      site,
    );
  };
}

export const windowFunctions: SqlFunctions<SqlAggregateCall> = {
  ...Object.fromEntries(RANKINGS.map((name) => [name, ranking(name)])),
  ntile: (site) => cast(site.aggregate("ntile", countAt(site, 0, "the buckets of ntile")), site.type, site.dialect),
  first_value: (site) => ofArgumentType(site.aggregate("first_value", site.args[0]), site),
  last_value: (site) => ofArgumentType(site.aggregate("last_value", site.args[0]), site),
  nth_value(site) {
    site.option("on_domain_error", ["NAN", "ERROR"]);
    return ofArgumentType(
      site.aggregate("nth_value", site.args[0], countAt(site, 1, "the position of nth_value")),
      site,
    );
  },
  lead: shifted("lead"),
  lag: shifted("lag"),
};
