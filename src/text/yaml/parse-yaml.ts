import * as yaml from "yaml";
import { invalidPlan, limitError, type SubstraitError } from "../../errors.ts";
import { type Entry, Node } from "./node.ts";
import { SourceText } from "./source-text.ts";

const MAX_CHARACTERS = 16 * 2 ** 20;
const MAX_DEPTH = 200;
/** How much the uses of aliases may add, where a value counts as one and each of its characters as one more. */
const MAX_EXPANSION = 2 ** 22;

const QUOTE_IT = "If this is an expression, put all of it in quotes, or on the next line after `|-`.";
const HINTS: Partial<Record<yaml.ErrorCode, string>> = {
  BLOCK_AS_IMPLICIT_KEY: `Check the indentation. ${QUOTE_IT}`,
  UNEXPECTED_TOKEN: QUOTE_IT,
  BAD_SCALAR_START: QUOTE_IT,
  TAB_AS_INDENT: "Indent with spaces.",
};

export interface YamlFile {
  readonly root: Node;
  /** The same with its comments, for those who write the file again. */
  readonly document: yaml.Document;
}

export function parseYaml(text: string, file?: string): YamlFile {
  if (text.length > MAX_CHARACTERS) {
    throw limitError(`the YAML has over ${MAX_CHARACTERS} characters`, { hint: "Keep large data in tables." });
  }
  const source = new SourceText(text, file);
  // The library compares each key with all before it, which is slow on wide tables.
  const document = yaml.parseDocument(source.text, { schema: "failsafe", uniqueKeys: false, prettyErrors: false });
  if (document.errors.length > 0) throw syntaxError(document.errors[0], source);
  return { root: new Converter(source).convert(document.contents, 0, 0), document };
}

function syntaxError({ code, message, pos }: yaml.YAMLError, source: SourceText): SubstraitError {
  const location = source.locate(pos[0]);
  if (code === "RESOURCE_EXHAUSTION") return limitError(`the YAML is over ${MAX_DEPTH} levels deep`, { location });
  const reason = code === "MULTIPLE_DOCS" ? "a file holds one document" : message;
  return invalidPlan(`bad YAML: ${reason}`, { location, hint: strayTextHint(location.source) ?? HINTS[code] });
}

/** What comes along when a plan is copied from a page. */
function strayTextHint(line = ""): string | undefined {
  if (line.startsWith("```")) return "Remove the Markdown fences.";
  return line.includes("\u00a0") ? "This line has a no-break space (U+00A0): make it a plain one." : undefined;
}

class Converter {
  private readonly source: SourceText;
  private readonly anchors = new Map<string, { node: Node; size: number }>();
  private size = 0;
  private expansion = 0;

  constructor(source: SourceText) {
    this.source = source;
  }

  /** `near` stands in for the place of a value that was left out. */
  convert(value: yaml.ParsedNode | null, near: number, depth: number): Node {
    const start = value?.range[0] ?? near;
    if (!value) return new Node("", this.source.locator(start));
    if (depth > MAX_DEPTH) {
      throw limitError(`the YAML is over ${MAX_DEPTH} levels deep`, { location: this.source.locate(start) });
    }
    if (yaml.isAlias(value)) return this.resolve(value.source, start);
    if (value.tag && !/^tag:yaml.org,2002:(str|seq|map)$/.test(value.tag)) {
      throw invalidPlan(`the YAML tag ${value.tag} has no meaning here`, {
        location: this.source.locate(start),
        hint: 'To negate a condition, write "not".',
      });
    }
    const before = this.size++;
    const node = yaml.isScalar(value) ? this.scalar(value) : this.collection(value, depth + 1);
    if (value.anchor) this.anchors.set(value.anchor, { node, size: this.size - before });
    return node;
  }

  private resolve(name: string, start: number): Node {
    const location = this.source.locate(start);
    const anchor = this.anchors.get(name);
    if (!anchor) throw invalidPlan(`the alias *${name} has no anchor before it`, { location });
    this.size += anchor.size;
    this.expansion += anchor.size;
    if (this.expansion <= MAX_EXPANSION) return anchor.node;
    throw limitError(`aliases expand to over ${MAX_EXPANSION} characters`, { location });
  }

  private scalar({ value, type, tag, range: [start, end] }: yaml.Scalar.Parsed): Node {
    const text = String(value ?? "");
    this.size += text.length;
    const isBlock = type === "BLOCK_LITERAL" || type === "BLOCK_FOLDED";
    const first = isBlock ? Math.max(start, this.source.text.indexOf("\n", start)) : start + Number(type !== "PLAIN");
    return new Node(text, this.source.scalarLocator(text, first, end), type !== "PLAIN" || tag !== undefined);
  }

  private collection(value: yaml.YAMLMap.Parsed | yaml.YAMLSeq.Parsed, depth: number): Node {
    const [start] = value.range;
    const locator = this.source.locator(start);
    if (yaml.isSeq(value)) {
      const items = value.items.map((item) => this.convert(item, start, depth));
      return new Node(items, locator);
    }
    const entries = new Map<string, Entry>();
    for (const pair of value.items) {
      const key = this.convert(pair.key, start, depth);
      if (key.kind !== "scalar") throw key.error("a key must be a name", QUOTE_IT);
      if (entries.has(key.text)) throw key.error(`the key ${JSON.stringify(key.text)} stands twice`);
      entries.set(key.text, { key, value: this.convert(pair.value, pair.key?.range[1] ?? start, depth) });
    }
    return new Node(entries, locator);
  }
}
