// From plugging in a board of bare numbers to typing, with nothing set by hand.
import assert from "node:assert/strict";
import { test } from "node:test";
import { button, connect, go, moreFrames, open, openFiles, said, strip } from "./support/browser.mjs";
import { FOREHEAD, RATE_HZ, SIDES, amplifier } from "./support/electrodes.mjs";
import { mostShut, person, typeByScan, typeBySides } from "./support/person.mjs";

async function plugIn(t, acts, cornerHz) {
  const { page, cable } = await open(t);
  const someone = person(t, cable, { rateHz: RATE_HZ, clip: (ask) => acts[ask], pins: amplifier(cornerHz) });
  await connect(page);
  await strip(page, "measured");
  return { page, someone };
}

const found = (page) => page.getByRole("region", { name: "Set-up finished" }).innerText();
const lanes = (page) => page.locator(".traces .lane-name b").allInnerTexts();

test("one pair beside the eyes is set up, types by left and right, and is remembered", async (t) => {
  const { page, someone } = await plugIn(t, SIDES, 0.5);
  await button(page, "Round the eyes").click();
  await someone.follow(page);
  assert.match(await found(page), /ch1 sees the eyes look left and right.*flipped.*60 Hz hum.*hidden: ch2/s);
  assert.doesNotMatch(await page.locator("main").innerText(), /Which channel/);
  await page.locator(".keys .key").first().filter({ hasText: "·" }).waitFor();
  await typeBySides(page, someone, "h");
  assert.equal(await page.getByLabel("Typed text").inputValue(), "h");

  await page.reload();
  await strip(page, /Text lines.*measured/s);
  assert.deepEqual([await lanes(page), await button(page, "Skip").count()], [["ch1"], 0]);
});

test("one pair on the forehead is set up, moves the drawn eyelid and types by long blinks", async (t) => {
  const { page, someone } = await plugIn(t, FOREHEAD, 1);
  await button(page, "On the forehead").click();
  await someone.follow(page);
  assert.match(await found(page), /ch1 sees blinks.*flipped/s);
  await moreFrames(page, RATE_HZ);
  assert.ok((await mostShut(page, () => moreFrames(page, RATE_HZ))) < 0.2);
  assert.ok((await mostShut(page, () => someone.act(page, "blink"))) > 0.5);
  await typeByScan(page, someone, "s");
  assert.equal(await page.getByLabel("Typed text").inputValue(), "s");
});

test("a file is set up without prompts, after the set-up was skipped and found again", async (t) => {
  const { page } = await open(t);
  const pins = amplifier(1);
  const blinks = Array.from({ length: 12 }, () => [...FOREHEAD.blink, ...Array(2 * RATE_HZ).fill([0])]).flat();
  await openFiles(page, { "blinks.csv": `time_s,a,b\n${blinks.map((frame, n) => `${n / RATE_HZ},${pins(frame, n).map(Math.round)}`).join("\n")}\n` });
  await button(page, "Skip").click();
  await go(page, "Board");
  await button(page, "Set up").click();
  await button(page, "On a muscle").click();
  await said(page, "Try another picture");
  await button(page, "On the forehead").click();
  assert.match(await found(page), /a sees blinks.*flipped.*hidden: b/s);
  assert.deepEqual(await lanes(page), ["a"]);
});
