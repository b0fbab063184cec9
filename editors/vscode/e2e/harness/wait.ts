import { setTimeout as sleep } from "node:timers/promises";

/** How long any one thing may take. Only a failure waits this long, so it allows for a very busy machine. */
export const PATIENCE = 90_000;

/** Repeats `check` until it stops throwing, and gives its result. Past the time limit, its last error stands. */
export async function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
    }
    await sleep(250);
  }
}
