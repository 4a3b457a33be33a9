import type { Graph, Tree } from "../../plan/graph.ts";
import type { Rel } from "../../plan/rel.ts";
import type { NamedTable } from "../../plan/source.ts";
import { visitAllRels } from "../../plan/traverse-rel.ts";
import type { Field } from "../../types/type.ts";
import { type Binding, qualify, type Scope } from "../bind/scope.ts";
import { FORMAT_VERSION } from "../format/common.ts";
import { Extensions } from "../spell/extensions.ts";
import { identicalTypes, spellType } from "../spell/spell-type.ts";
import { numberedName } from "../unused-name.ts";
import { type Data, type Fields, unlessEmpty } from "../yaml/data.ts";
import { advancedData } from "./annotations.ts";
import type { Clashes, Origin } from "./clashes.ts";
import { fieldsData } from "./data.ts";
import { dottedName } from "./source.ts";
import { StepWriter } from "./step-writer.ts";
import type { Wishes } from "./wishes.ts";
import { writeRel } from "./write-rel.ts";
import { nameResult } from "./write-result.ts";

/** The steps that give a relation, and what its columns are called after them. */
export interface Pipeline {
  readonly steps: readonly Fields[];
  readonly bindings: readonly Binding[];
}

/** Steps that would be indented further than this are given a name, and written at the top. */
const MOST_NESTED = 6;

/** One attempt to write a plan: see `Clashes`. */
export class PlanWriter {
  readonly wishes: Wishes;
  readonly clashes: Clashes;
  readonly extensions = new Extensions();
  private readonly graph: Graph;
  private readonly tables = new Map<string, readonly Field[]>();
  private readonly relations = new Map<string, Data>();
  private readonly trees = new Map<Rel, Pipeline & { readonly name: string }>();
  private readonly takenNames = new Set<string>();
  private readonly referenced = new Set<string>();
  private nesting = 0;

  constructor(graph: Graph, wishes: Wishes, clashes: Clashes) {
    this.graph = graph;
    this.wishes = wishes;
    this.clashes = clashes;
    for (const { rel } of graph.trees) visitAllRels(rel, (inner) => this.reserveTableName(inner));
  }

  file(): Fields {
    const { trees, bindings = [], variableEvaluation, extension, expectedTypeUrls = [] } = this.graph;
    const written = (tree: Tree): [string, Data] => [this.tree(tree.rel).name, this.tree(tree.rel).steps];
    const shared = new Map(trees.filter((tree) => !tree.output).map(written));
    const roots = trees.filter((tree) => tree.output).map(written);
    const isSingle = roots.length === 1 && !this.referenced.has(roots[0][0]);
    const literals = new StepWriter(this, [], undefined);
    const parameters = [...bindings].sort(([a], [b]) => a - b);
    const rest = {
      parameters: unlessEmpty(new Map(parameters.map(([anchor, value]) => [String(anchor), literals.expr(value)]))),
      tables: unlessEmpty(new Map([...this.tables].map(([name, fields]) => [name, this.fields(fields)]))),
      relations: unlessEmpty(this.relations),
      shared: unlessEmpty(shared),
      plan: isSingle ? roots[0][1] : undefined,
      plans: isSingle ? undefined : unlessEmpty(new Map(roots)),
      variable_evaluation: variableEvaluation === "per_record" ? variableEvaluation : undefined,
      advanced: advancedData(extension),
      expected_type_urls: unlessEmpty(expectedTypeUrls),
    };
    return { format: FORMAT_VERSION, extensions: unlessEmpty(this.extensions.urns), ...rest };
  }

  fields(fields: readonly Field[]): Data {
    return fieldsData(fields, (type) => spellType(type, (urn) => this.extensions.aliasOf(urn)));
  }

  /** The name under which `tables` has these columns, unless it has others for that table. */
  declare(table: NamedTable, fields: readonly Field[]): string | undefined {
    const name = dottedName(table);
    if (!name) return undefined;
    const declared = this.tables.get(name) ?? fields;
    this.tables.set(name, declared);
    const isSame = (field: Field, i: number): boolean =>
      field.name === fields[i].name && identicalTypes(field.type, fields[i].type);
    return declared.length === fields.length && declared.every(isSame) ? name : undefined;
  }

  /** The steps of one of the graph's trees, and their name. */
  reference(target: Rel): Pipeline & { readonly name: string } {
    const tree = this.tree(target);
    this.referenced.add(tree.name);
    return tree;
  }

  /** A further input of a step: a name where that is all there is to say, or else its steps. */
  input(rel: Rel, outer: Scope | undefined): { readonly data: Data; readonly bindings: readonly Binding[] } {
    const isHoisted = this.nesting >= MOST_NESTED;
    const { steps, bindings } = this.nested(rel, outer);
    const { read, ...rest } = steps[0];
    const isName = steps.length === 1 && typeof read === "string" && Object.values(rest).every((it) => !it);
    if (isName || !isHoisted) return { data: isName ? read : steps, bindings };
    const name = this.relationName("input_");
    this.relations.set(name, steps);
    return { data: name, bindings: this.qualified(name, bindings, rel) };
  }

  /** Names a subquery, and writes it into `beside` or else at the top. */
  subquery(rel: Rel, outer: Scope, beside: Map<string, Data>): string {
    const name = this.relationName("subquery_");
    (this.nesting >= MOST_NESTED ? this.relations : beside).set(name, this.nested(rel, outer).steps);
    return name;
  }

  qualified(qualifier: string | undefined, bindings: readonly Binding[], origin: Origin): Binding[] {
    return qualify(qualifier, bindings).map((binding) => this.clashes.trace(binding, origin));
  }

  private nested(rel: Rel, outer: Scope | undefined): Pipeline {
    const { nesting } = this;
    this.nesting = nesting >= MOST_NESTED ? 0 : nesting + 1;
    const pipeline = writeRel(this, rel, outer);
    this.nesting = nesting;
    return pipeline;
  }

  private tree(rel: Rel): Pipeline & { readonly name: string } {
    let tree = this.trees.get(rel);
    if (!tree) {
      const output = this.graph.trees.find((candidate) => candidate.rel === rel)?.output;
      const name = this.relationName(output ? "plan_" : "shared_");
      const pipeline = this.nested(rel, undefined);
      tree = { name, ...(output ? nameResult(pipeline, output) : pipeline) };
      this.trees.set(rel, tree);
    }
    return tree;
  }

  private relationName(stem: string): string {
    const name = numberedName(stem, (candidate) => this.takenNames.has(candidate));
    this.takenNames.add(name);
    return name;
  }

  private reserveTableName(rel: Rel): void {
    const source = rel.kind === "read" ? rel.source : rel.kind === "update" ? rel.table : undefined;
    if (source?.kind === "table") for (const name of source.names) this.takenNames.add(name.toLowerCase());
  }
}
