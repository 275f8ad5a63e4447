import { brief } from "../lib/format.ts";
import { status, warn } from "./terminal.ts";

/** Seconds between two reports: on a terminal they overwrite each other, and in a log they pile up. */
const PAUSE = { terminal: 0.2, log: 5 };

/** A function that hears of each step of a run, and now and then says how far it has come. */
export function progressReporter(
  [start, end]: readonly [number, number],
  now: () => number = () => performance.now() / 1000,
  show: (text: string) => void = Deno.stderr.isTerminal() ? status : warn,
): (t: number) => void {
  const pause = show === status ? PAUSE.terminal : PAUSE.log;
  let [began, shown, steps, attempt] = [now(), now(), 0, 0];
  return (t) => {
    if (t === start) [began, steps, attempt] = [now(), 0, attempt + 1];
    else steps++;
    if (t === start || now() - shown < pause) return;
    shown = now();
    const share = (t - start) / (end - start), left = (shown - began) * (1 - share) / share;
    const again = attempt > 1 ? `, in run ${attempt} of the search for a step` : "";
    show(
      `t = ${brief(t)} of ${brief(end)} (${Math.floor(100 * share)}%), step ${steps}, about ${
        Math.ceil(left)
      } s left${again}`,
    );
  };
}
