import type { Reply, Request } from "../protocol.ts";
import { Workbench } from "./workbench.ts";

const workbench = new Workbench();

addEventListener("message", async ({ data: { id, method, args } }: MessageEvent<Request>) => {
  let reply: Reply;
  try {
    reply = { id, value: await Reflect.apply(workbench[method], workbench, args) };
  } catch (error) {
    reply = { id, failure: workbench.findingOf(error) };
  }
  postMessage(reply);
});
