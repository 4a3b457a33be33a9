import { columnIds } from "../../../plan/column.ts";
import type { Expr } from "../../../plan/expr.ts";
import { compare, conjuncts } from "../../../plan/make-expr.ts";
import { makeRel } from "../../../plan/make-rel.ts";
import type { Join, Rel } from "../../../plan/rel.ts";
import { type Estimates, joinRows } from "../../cost/estimates.ts";
import { type JoinShape, joinCost, type Side } from "../../cost/join-cost.ts";
import { keySelectivity } from "../../cost/selectivity.ts";
import { keyBetween } from "../../support/exprs.ts";
import { filterBy, joinOn } from "../../support/rels.ts";
import { buildOnLeft, flipLosesOrder } from "./flip.ts";
import { contains, type InputSet, type Link, Links, type Operand } from "./links.ts";
import type { Input, Region } from "./region.ts";

/** A way to join some of a region's inputs. */
export interface Plan extends Side {
  readonly inputs: InputSet;
  /** The links that lead out of it. */
  readonly links: readonly Link[];
  /** For a lone input that can only be the right side of its own join. */
  readonly attachment?: Attachment;
  build(): Rel;
}

interface Attachment {
  readonly join: Join;
  readonly required: InputSet;
  readonly hashed: boolean;
  readonly matchShare: number;
}

/** Puts plans together, and says what they would cost. */
export class JoinPlanner {
  readonly links: Links;
  readonly leaves: readonly Plan[];
  private readonly estimates: Estimates;

  constructor(region: Region, estimates: Estimates) {
    this.estimates = estimates;
    this.links = new Links(region, estimates);
    this.leaves = region.inputs.map((input, i) => this.leaf(input, i, region.inputs));
  }

  /** The two joined, unless that cannot be done yet or would be a cross product. */
  join(a: Plan, b: Plan): Plan | undefined {
    if (a.attachment) return b.attachment ? undefined : this.join(b, a);
    if (b.attachment && !contains(a.inputs, b.attachment.required)) return undefined;
    const links = this.linksBetween(a, b);
    if (b.attachment) return this.attach(a, b, b.attachment, links);
    return links.length > 0 ? this.innerJoin(a, b, links) : undefined;
  }

  /** The links that apply to the two together, and to neither alone. */
  linksBetween(a: Plan, b: Plan): Link[] {
    const both = a.inputs | b.inputs;
    const [fewer, other] = a.links.length <= b.links.length ? [a, b] : [b, a];
    return fewer.links.filter(({ kind, inputs }) =>
      kind === "equal" ? (inputs & other.inputs) !== 0n : contains(both, inputs),
    );
  }

  innerJoin(left: Plan, right: Plan, links: readonly Link[]): Plan {
    const keys = links.map((link) => keyOf(link, left.inputs, right.inputs));
    const found = keys.filter((key) => key !== undefined);
    const matchShare = keySelectivity(found, [left.rows, right.rows]);
    const rows = left.rows * right.rows * matchShare * shareOf(links.filter((_, i) => !keys[i]));
    return cheaperWay(
      { type: "inner", hashed: found.length > 0, matchShare, rows, ordered: false },
      left,
      right,
      () => {
        const terms = links.map((link, i) => predicateOf(link, keys[i]));
        return joinOn("inner", left.build(), right.build(), terms);
      },
    );
  }

  filter(plan: Plan, predicates: readonly Expr[]): Plan {
    const rows = Math.max(1, plan.rows * this.estimates.selectivity(predicates));
    return { ...plan, rows, build: () => filterBy(plan.build(), predicates) };
  }

  private attach(left: Plan, right: Plan, { join, hashed, matchShare }: Attachment, links: readonly Link[]): Plan {
    const rows = joinRows(join.type, left.rows, right.rows, matchShare);
    const shape = { type: join.type, hashed, matchShare, rows, ordered: flipLosesOrder(join) };
    const plan = cheaperWay(shape, left, right, () => makeRel({ ...join, left: left.build(), right: right.build() }));
    if (links.length === 0) return plan;
    const build = (): Rel =>
      filterBy(
        plan.build(),
        links.map((link) => predicateOf(link)),
      );
    return { ...plan, rows: Math.max(1, plan.rows * shareOf(links)), build };
  }

  private leaf({ rel: unfiltered, join }: Input, index: number, all: readonly Input[]): Plan {
    const rel = filterBy(unfiltered, this.links.local[index]);
    const inputs = 1n << BigInt(index);
    const work = this.work(rel);
    return {
      inputs,
      rows: this.estimates.rows(rel),
      cost: work,
      avoidable: work,
      links: this.links.all.filter((link) => (link.inputs & inputs) !== 0n),
      attachment: join && this.attachment({ ...join, right: rel }, this.links.required[index], all),
      build: () => rel,
    };
  }

  private attachment(join: Join, required: InputSet, all: readonly Input[]): Attachment {
    const [leftIds, rightIds] = [columnIds(join.left.columns), columnIds(join.right.columns)];
    const hashed = conjuncts(join.condition).some((term) => keyBetween(term, leftIds, rightIds));
    const partner = all.find((_, i) => contains(required, 1n << BigInt(i)))?.rel ?? join.left;
    return { join, required, hashed, matchShare: this.estimates.matchShare(join, partner) };
  }

  /** The work on an input that a filter at its scan would cut down. */
  private work(rel: Rel): number {
    if (rel.kind === "aggregate") return this.work(rel.input) + 2 * this.estimates.rows(rel.input);
    return rel.kind === "filter" || rel.kind === "project" ? this.work(rel.input) : 0;
  }
}

function cheaperWay(shape: JoinShape, left: Plan, right: Plan, make: () => Join): Plan {
  const straight = joinCost(shape, left, right, false);
  const cost = Math.min(straight, joinCost(shape, left, right, true));
  const inputs = left.inputs | right.inputs;
  let links: Link[] | undefined;
  return {
    inputs,
    rows: Math.max(1, shape.rows),
    cost,
    avoidable: 0,
    // Most plans are dropped for their cost before anybody asks.
    get links(): readonly Link[] {
      links ??= [...new Set([...left.links, ...right.links])].filter((link) => !contains(inputs, link.inputs));
      return links;
    },
    build: () => (cost < straight ? buildOnLeft(make()) : make()),
  };
}

/** The link's operands on the left and on the right, if it gives a hash key between them. */
export function keyOf({ operands }: Link, left: InputSet, right: InputSet): Operand[] | undefined {
  const [first, second] = [left, right].map((side) =>
    operands.find(({ inputs }) => inputs !== 0n && contains(side, inputs)),
  );
  return first && second && [first, second];
}

function predicateOf(link: Link, key: readonly Operand[] = link.operands): Expr {
  return link.kind === "predicate" ? link.predicate : compare("equal", key[0].expr, key[1].expr);
}

function shareOf(links: readonly Link[]): number {
  return links.reduce((share, link) => share * (link.kind === "predicate" ? link.selectivity : 1), 1);
}
