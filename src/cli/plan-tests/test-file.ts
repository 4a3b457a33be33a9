import { dirname, isAbsolute, join } from "node:path";
import { type Document, isMap } from "yaml";
import { invalidPlan } from "../../errors.ts";
import { checkFile } from "../../text/format/check-file.ts";
import { TEST_FILE } from "../../text/format/test.ts";
import { formatYaml } from "../../text/reformat.ts";
import { entriesOfData, type Fields, toYamlNode } from "../../text/yaml/data.ts";
import { emitDocument } from "../../text/yaml/emit.ts";
import type { Entry, Node } from "../../text/yaml/node.ts";
import { parseYaml } from "../../text/yaml/parse-yaml.ts";

/** One test, over the settings at the top of its file. */
export interface PlanTest {
  readonly name: string;
  readonly node: Node;
  setting(key: "plan" | "data"): Node | undefined;
  /** The test's own come last, and so win. */
  entries(key: "tables" | "parameters"): readonly Entry[];
  /** A path counts from the test's file. */
  resolve(path: Node): string;
}

export class TestFile {
  readonly tests: readonly PlanTest[];
  private readonly document: Document;

  constructor(path: string, text: string) {
    const { root, document } = parseYaml(text, path);
    if (!root.get("tests") && root.get("plan")?.kind === "list") {
      throw invalidPlan(`${path} is a plan, not a test`, { hint: "Name its *.test.yaml, or the folder." });
    }
    checkFile(root, TEST_FILE);
    this.document = document;
    this.tests = root.need("tests").entries.map(({ key, value: node }) => ({
      name: key.text,
      node,
      setting: (name) => node.get(name) ?? root.get(name),
      entries: (name) => [root, node].flatMap((level) => level.get(name)?.entries ?? []),
      resolve: ({ text: target }) =>
        isAbsolute(target) || target.includes("://") ? target : join(dirname(path), target),
    }));
    if (this.tests.length === 0) throw root.need("tests").error("expected at least one test");
  }

  update({ name, node }: PlanTest, expectations: Fields): void {
    const test = this.document.getIn(["tests", name]);
    if (!isMap(test)) throw node.error("a test that is a YAML alias cannot be updated");
    for (const [key, value] of entriesOfData(expectations)) {
      test.set(test.has(key) ? key : toYamlNode(key), toYamlNode(value));
    }
  }

  toString(): string {
    return formatYaml(emitDocument(this.document, TEST_FILE));
  }
}
