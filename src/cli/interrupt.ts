import { SubstraitError } from "../errors.ts";

const EXIT_STATUS = { SIGINT: 130, SIGTERM: 143 } as const;

let controller: AbortController | undefined;
let status: number | undefined;

/**
 * Aborts on SIGINT or SIGTERM, so that a command can clean up. Until it is asked for, and after it has fired, these
 * signals end the process at once.
 */
export function interruption(): AbortSignal {
  if (!controller) {
    controller = new AbortController();
    for (const name of Object.keys(EXIT_STATUS)) process.on(name, interrupt);
  }
  return controller.signal;
}

/** The exit status that shells expect after a signal, if there was one. */
export function interruptionStatus(): number | undefined {
  return status;
}

function interrupt(signal: keyof typeof EXIT_STATUS): void {
  for (const name of Object.keys(EXIT_STATUS)) process.off(name, interrupt);
  status = EXIT_STATUS[signal];
  controller?.abort(new SubstraitError("aborted", `stopped by ${signal}`));
}
