import { byId } from "./dom.ts";
import { FIRST_EXAMPLE } from "./examples.ts";
import { Playground } from "./playground.ts";
import { offerThemes } from "./theme.ts";

/** With Ctrl or Cmd, each of these keys presses a button. */
const SHORTCUTS: Readonly<Record<string, string | undefined>> = { Enter: "run", ".": "stop", o: "open", s: "download" };

addEventListener("keydown", (event) => {
  const id = (event.ctrlKey || event.metaKey) && !event.altKey && SHORTCUTS[event.key];
  if (!id) return;
  event.preventDefault();
  if (id === "download") byId(id).focus();
  byId(id).click();
});

offerThemes();
new Playground().openExample(FIRST_EXAMPLE);
