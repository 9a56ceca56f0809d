// The page on a clock that only the test moves. Its simulator is seeded, so every run then sees the same signal.
import assert from "node:assert/strict";
import { settle } from "./workers.mjs";

const STEP_S = 0.25;

/** Stops the clock and starts the page afresh. */
export async function stopClock(page) {
  // A page that is still running could not cancel its real timers through the new clock.
  const address = page.url();
  await page.goto("about:blank");
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
  await page.goto(address);
  await page.getByRole("status").waitFor();
}

export async function pass(page, seconds) {
  const stepS = Math.min(STEP_S, seconds);
  // An engine has no clock but the page's ticks, and is sent no tick while it owes the answer to one.
  await settle(page);
  for (let passed = 0; passed < seconds; passed += stepS) {
    await page.clock.fastForward(1000 * stepS);
    await settle(page);
  }
}

/** Lets time pass until `condition` holds, and fails after `seconds` of the page's time. */
export async function passUntil(page, condition, what, seconds, everyS = 1) {
  for (let passed = 0; !(await condition()); passed += everyS) {
    assert.ok(passed < seconds, `no ${what} in ${seconds} s`);
    await pass(page, everyS);
  }
}
