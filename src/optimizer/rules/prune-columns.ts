import type { Column, ColumnId } from "../../plan/column.ts";
import { outerColumns, referencedColumns } from "../../plan/free-columns.ts";
import { isPassThrough, makeRel } from "../../plan/make-rel.ts";
import type { Join, Rel } from "../../plan/rel.ts";
import { exprsOf, inputsOf, mapInputs } from "../../plan/traverse-rel.ts";
import { matchesAtMostOnce } from "../analysis/row-bounds.ts";
import type { ColumnSet } from "../support/exprs.ts";
import { oneRow, withColumns } from "../support/rels.ts";
import { readsByPosition, rewriteUp, treesOf } from "../support/rewrite.ts";

/** Drops the columns that nothing uses, down to the reads. A shared relation keeps those that any of its uses needs. */
export function pruneColumns(root: Rel): Rel {
  const pruning = new Pruning();
  const trees = treesOf(root);
  const pruned = new Map<Rel, Rel>();
  for (const tree of trees.toReversed()) {
    pruned.set(tree, pruning.exactly(tree, tree === root ? root.columns : pruning.usedOf(tree, tree.columns)));
  }
  const relink = (rel: Rel): Rel => {
    if (rel.kind !== "reference") return rel;
    return { ...rel, target: pruned.get(rel.target) ?? rel.target, columns: pruning.usedOf(rel.target, rel.columns) };
  };
  if (trees.length > 1) for (const tree of trees) pruned.set(tree, rewriteUp(pruned.get(tree) ?? tree, relink));
  return pruned.get(root) ?? root;
}

class Pruning {
  /** For each shared relation, the positions of the columns that are used. */
  private readonly used = new Map<Rel, Set<number>>();

  usedOf(target: Rel, columns: readonly Column[]): Column[] {
    return columns.filter((_, i) => this.used.get(target)?.has(i));
  }

  exactly(rel: Rel, columns: readonly Column[]): Rel {
    return select(this.prune(rel, new Set(columns.map(({ id }) => id))), columns);
  }

  /** For an input whose rows are stored or copied, where even passing a column along has a cost. */
  private narrow(rel: Rel, needed: ColumnSet): Rel {
    const pruned = this.prune(rel, needed);
    const columns = pruned.columns.filter(({ id }) => needed.has(id));
    return select(pruned, columns);
  }

  /** The result has at least those of the relation's columns that are needed. */
  private prune(original: Rel, needed: ColumnSet): Rel {
    if (original.kind === "reference") {
      const used = this.used.get(original.target) ?? new Set();
      for (const [i, { id }] of original.columns.entries()) if (needed.has(id)) used.add(i);
      this.used.set(original.target, used);
      return original;
    }
    if (original.kind === "set" && original.operator === "union_all") {
      const kept = (columns: readonly Column[]): Column[] =>
        columns.filter((_, i) => needed.has(original.columns[i].id));
      const inputs = original.inputs.map((input) => this.exactly(input, kept(input.columns)));
      return makeRel({ ...original, inputs, columns: kept(original.columns) });
    }
    if (readsByPosition(original)) return mapInputs(original, (input) => this.exactly(input, input.columns));
    const rel = dropDefinitions(original, needed);
    if (inputsOf(original).includes(rel)) return this.prune(rel, needed);
    const passesColumns = rel.kind !== "project" && rel.kind !== "aggregate" && rel.kind !== "expand";
    const below = new Set<ColumnId>(passesColumns ? needed : []);
    for (const expr of exprsOf(rel)) referencedColumns(expr, below);
    if (rel.kind === "join" && rel.lateral) return this.lateralJoin(rel, below);
    const streams = !passesColumns || rel.kind === "filter" || rel.kind === "fetch";
    return mapInputs(rel, (input) => (streams ? this.prune(input, below) : this.narrow(input, below)));
  }

  private lateralJoin(join: Join, needed: ColumnSet): Rel {
    const right = this.narrow(join.right, needed);
    const left = this.narrow(join.left, new Set([...needed, ...outerColumns(right)]));
    return makeRel({ ...join, left, right });
  }
}

/** A project chooses its columns itself, with no second one above it. */
function select(rel: Rel, columns: readonly Column[]): Rel {
  const selection = withColumns(rel, columns);
  if (selection === rel || rel.kind !== "project") return selection;
  const outputs = new Map(rel.outputs.map((output) => [output.column.id, output]));
  return makeRel({ ...rel, outputs: columns.flatMap(({ id }) => outputs.get(id) ?? []) });
}

/** The relation without the columns of its own that are not needed, or its input if it then does nothing. */
function dropDefinitions(rel: Rel, needed: ColumnSet): Rel {
  const isNeeded = ({ column }: { readonly column: Column }): boolean => needed.has(column.id);
  switch (rel.kind) {
    case "read":
      return { ...rel, columns: rel.columns.filter(({ id }) => needed.has(id)) };
    case "values": {
      const kept = <T>(items: readonly T[]): T[] => items.filter((_, i) => needed.has(rel.columns[i].id));
      return { ...rel, columns: kept(rel.columns), rows: rel.rows.map(kept) };
    }
    case "project": {
      const outputs = rel.outputs.filter(isNeeded);
      return outputs.every(isPassThrough) ? rel.input : makeRel({ ...rel, outputs });
    }
    case "aggregate": {
      const measures = rel.measures.filter(isNeeded);
      const isOneRow = measures.length + rel.keys.length === 0 && !rel.setIndex && rel.sets.length === 1;
      if (isOneRow && !changesTable(rel.input)) return oneRow();
      return makeRel({ ...rel, measures });
    }
    case "window": {
      const calls = rel.calls.filter(isNeeded);
      return calls.length === 0 ? rel.input : makeRel({ ...rel, calls });
    }
    case "join": {
      const addsOnly = rel.type === "left_mark" || (rel.type === "left" && matchesAtMostOnce(rel));
      return addsOnly && !rel.columns.slice(rel.left.columns.length).some(({ id }) => needed.has(id)) ? rel.left : rel;
    }
    default:
      return rel;
  }
}

function changesTable(rel: Rel): boolean {
  return ["write", "update", "ddl"].includes(rel.kind) || ("input" in rel && changesTable(rel.input));
}
