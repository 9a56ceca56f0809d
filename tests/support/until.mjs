import { setTimeout as pause } from "node:timers/promises";

/** Waits for `check` to give something truthy, and returns that. The limit only ends a test that has hung. */
export async function until(check, what, limitS = 60) {
  const deadline = Date.now() + 1000 * limitS;
  for (;;) {
    const result = await check();
    if (result) return result;
    if (Date.now() > deadline) throw new Error(`gave up waiting for ${what}`);
    await pause(20);
  }
}
