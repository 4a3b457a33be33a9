// The ways in which files and text reach the page: dropped, picked or pasted.
import { isBase64, isHex } from "../binary-text.ts";
import type { Table } from "../protocol.ts";
import { byId } from "./dom.ts";
import { type Arrivals, sortFiles } from "./sort-files.ts";

export interface Receiver {
  receive(arrivals: Arrivals): void;
  /** Whether a paste into the editor would replace all its text. */
  isEditorReplaced(): boolean;
}

export function takeInFiles(receiver: Receiver): void {
  const picker = byId<HTMLInputElement>("picker");
  byId("open").onclick = () => picker.click();
  byId("add-data").onclick = () => picker.click();
  picker.onchange = async () => {
    const files = [...(picker.files ?? [])];
    picker.value = "";
    receiver.receive(await sortFiles(files));
  };
  // These listeners capture, to come before the editor's.
  takeInDrops(receiver);
  addEventListener("paste", (event) => takeInPaste(event, receiver), true);
}

function takeInDrops(receiver: Receiver): void {
  const onDrag = async (event: DragEvent): Promise<void> => {
    const { type, dataTransfer: transfer, relatedTarget } = event;
    if (!transfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    byId("drop-hint").hidden = type === "drop" || (type === "dragleave" && !relatedTarget);
    if (type === "drop") receiver.receive(await arrivalsOf(transfer));
  };
  for (const type of ["dragenter", "dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag, true);
}

async function takeInPaste(event: ClipboardEvent, receiver: Receiver): Promise<void> {
  const { clipboardData: transfer, target } = event;
  if (!transfer || target instanceof HTMLInputElement) return;
  const text = transfer.getData("text/plain");
  const needsConverting = /^\s*\{\s*"/.test(text) || isHex(text) || isBase64(text);
  const isPlan = target === byId("editor") ? needsConverting && receiver.isEditorReplaced() : text.trim() !== "";
  if (transfer.files.length === 0 && !isPlan) return;
  event.preventDefault();
  event.stopPropagation();
  const pasted = { plans: [new File([text], "pasted")], tables: [] };
  receiver.receive(transfer.files.length > 0 ? await arrivalsOf(transfer) : pasted);
}

/** A folder is one table. */
async function arrivalsOf({ items }: DataTransfer): Promise<Arrivals> {
  const files: File[] = [];
  const folders: FileSystemEntry[] = [];
  for (const item of items) {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) folders.push(entry);
    else if (file) files.push(file);
  }
  const { plans, tables } = await sortFiles(files);
  return { plans, tables: [...tables, ...(await Promise.all(folders.map(tableOfFolder)))] };
}

async function tableOfFolder(folder: FileSystemEntry): Promise<Table> {
  const files = new Map<string, Blob>();
  const add = async (entry: FileSystemEntry, path: string): Promise<void> => {
    if (entry.isFile) {
      files.set(path, await new Promise((...settle) => (entry as FileSystemFileEntry).file(...settle)));
      return;
    }
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const next = (): Promise<FileSystemEntry[]> => new Promise((...settle) => reader.readEntries(...settle));
    for (let entries = await next(); entries.length > 0; entries = await next()) {
      await Promise.all(entries.map((inner) => add(inner, `${path}/${inner.name}`)));
    }
  };
  await add(folder, folder.name);
  return { name: folder.name, path: folder.name, files };
}
