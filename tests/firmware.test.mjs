// The compiled sketches in avr8js, over real Web Serial, with the page closing the loops.
import assert from "node:assert/strict";
import { test } from "node:test";
import { noise } from "./support/boards.mjs";
import { button, connect, go, moreFrames, open, saveCsv, status, strip } from "./support/browser.mjs";
import { AREF_V, uno } from "./support/uno.mjs";
import { until } from "./support/until.mjs";

const COUNTS_PER_V = 1024 / AREF_V;
/** Neighbouring levels are off in opposite ways, so every step is off by 0.04 V. */
const offsetV = (code) => -4.98 + (9.37 * code) / 15 + (code % 2 ? 0.02 : -0.02);

test("the firmware is found, the offset loop closes through it, and closure drives its PWM pin", async (t) => {
  const { page, cable, folder } = await open(t);
  const random = noise(3);
  let [driftFromS, shut] = [Infinity, false];
  // It eases in and out, since a sharp corner in so fast a drift is itself a small saccade.
  const driftV = (timeS) => 1.75 * (1 - Math.cos(Math.PI * Math.min(1, Math.max(0, (timeS - driftFromS) / 30))));
  const board = uno(t, cable, folder, "oculab", (channel, timeS, codes) => {
    const hiss = (channel === 4 && shut ? 1.5 : 0.02) * random();
    return 1.65 + hiss + (channel < 2 ? (channel ? -1 : 1) * driftV(timeS) + offsetV(codes[channel]) : 0);
  });
  await connect(page);
  await strip(page, "Oculab firmware at 115200 baud");
  driftFromS = board.timeS + 1;
  await until(() => driftV(board.timeS - 1) === 3.5, "the drift to end", 240);

  const [header, ...rows] = await saveCsv(page);
  const column = (name) => rows.map((row) => Number(row[header.findIndex((heading) => heading.startsWith(name))]));
  assert.equal(await status(page, "lost"), "0");
  for (const [axis, code, sign] of [["H", "X", 1], ["V", "Y", -1]]) {
    const [raw, stitched, codes] = [`DC ${axis}`, `EOG ${axis}`, `Offset ${code}`].map(column);
    assert.ok(raw.every((count) => count > 0 && count < 1023), "no sample saturates");
    assert.ok(sign * (codes[0] - codes.at(-1)) >= 4, "the offset followed the drift");
    assert.ok(stitched.slice(1).every((count, n) => Math.abs(count - stitched[n]) < 0.06 * COUNTS_PER_V), "no step shows");
    assert.ok(Math.abs((stitched.at(-1) - stitched[0]) / COUNTS_PER_V - 3.5 * sign) < 0.25, "the trace is the drift");
  }
  await go(page, "Eye");
  assert.equal(await page.getByRole("cell", { name: "Saccade" }).count(), 0);

  await go(page, "Eyelid");
  await page.getByLabel("Gain", { exact: true }).fill("0.5");
  await page.getByLabel("Offset", { exact: true }).fill("0.2");
  await page.getByLabel("Drive the pin").check();
  await until(() => Math.abs(board.duty - 0.2) < 0.05, "the duty of an open eye");
  // With no gain the duty never changes, so only the page's repeats keep it up.
  await page.getByLabel("Gain", { exact: true }).fill("0");
  const steadyFromS = board.timeS;
  await until(() => {
    assert.ok(board.duty > 0.1, "a steady duty is kept");
    return board.timeS > steadyFromS + 3;
  }, "the duty's limit to pass");
  board.isDeaf = true;
  await until(() => board.duty < 0.01, "the pin to fall with no commands");
  board.isDeaf = false;
  await until(() => Math.abs(board.duty - 0.2) < 0.05, "the duty to come back");
  await page.getByLabel("Gain", { exact: true }).fill("0.5");
  shut = true;
  await until(() => Math.abs(board.duty - 0.7) < 0.07, "the duty of a shut eye");
  const heard = [];
  cable.on("command", (bytes) => heard.push(...bytes));
  await button(page, "Disconnect").click();
  await until(() => Buffer.from(heard).toString("hex").endsWith("a650000c"), "a last duty of 0");
  await until(() => board.duty < 0.01, "the pin to rest");
});

test("the plain sketch is found, and its two inputs arrive with nothing lost", async (t) => {
  const { page, cable, folder } = await open(t);
  // A0 counts the samples, and A1 rests.
  uno(t, cable, folder, "plain", (channel, timeS) => (5 * (channel ? 300.5 : (Math.round(500 * timeS) % 1000) + 0.5)) / 1024);
  await connect(page);
  await strip(page, "at 115200 baud");
  await moreFrames(page, 500);
  const [, ...rows] = await saveCsv(page);
  assert.equal(await status(page, "lost"), "0");
  assert.ok(rows.length >= 500);
  assert.ok(rows.every((row) => Number(row[2]) === 300));
  assert.ok(rows.slice(1).every((row, n) => Number(row[1]) === (Number(rows[n][1]) + 1) % 1000));
});
