import { baseName, parentPath } from "../../src/io/paths.ts";
import type { Table } from "../protocol.ts";
import { element } from "./dom.ts";
import { tableOfFile } from "./sort-files.ts";

export const FIRST_EXAMPLE = "plans/tour/02-join-and-aggregate.yaml";

const GROUPS = { "plans/tour": "Tour", "plans/tpch": "TPC-H" };

export interface Example {
  readonly plan: File;
  readonly tables: readonly Table[];
}

export function exampleAt(path: string): Example {
  return {
    plan: fileAt(path),
    tables: pathsIn(`${parentPath(path)}/data`)
      .map(fileAt)
      .map(tableOfFile),
  };
}

/** An option's value is the path of its example. */
export function exampleOptions(): HTMLElement[] {
  const groups = Object.entries(GROUPS).map(([folder, label]) =>
    element("optgroup", { label }, ...pathsIn(folder).map((path) => new Option(titleOf(path), path))),
  );
  return [element("option", { value: "", disabled: true }, "Examples"), ...groups];
}

function fileAt(path: string): File {
  return new File([EXAMPLE_FILES[path]], baseName(path));
}

function pathsIn(folder: string): string[] {
  return Object.keys(EXAMPLE_FILES).filter((path) => parentPath(path) === folder);
}

function titleOf(path: string): string {
  const [, number, words] = /0?(\d+)-?(.*)\.yaml$/.exec(baseName(path)) ?? [];
  return words ? `${number}. ${words[0].toUpperCase()}${words.slice(1).replaceAll("-", " ")}` : `TPC-H query ${number}`;
}
