// Opening, replaying and saving files.
import assert from "node:assert/strict";
import { test } from "node:test";
import { button, frames, inkedPixels, moreFrames, open, openFiles, saveCsv, status } from "./support/browser.mjs";
import { until } from "./support/until.mjs";

const isReplaying = (page, name) => page.getByRole("status").filter({ hasText: name }).waitFor();

test("a saved CSV opens, replays through the eyelid, and saves again unchanged", async (t) => {
  const { page } = await open(t);
  const first = await saveCsv(page);
  assert.deepEqual(first[0], ["time_s", ...["EOG H", "EOG V", "EMG lid", "EMG 1", "EMG 2", "EMG 3"].map((name) => `${name} (uV)`)]);
  await openFiles(page, { "mine.csv": `${first.join("\n")}\n` });
  await isReplaying(page, "mine.csv");
  assert.equal(await status(page, "source"), "file");
  await until(async () => (await frames(page)) === first.length - 1, "the end of the replay");
  assert.ok((await inkedPixels(page)) > 5000);
  await page.getByRole("img", { name: "The estimated eyelid" }).waitFor();
  assert.deepEqual(await saveCsv(page), first);
});

test("a file with no rate asks for it", async (t) => {
  const { page } = await open(t);
  await openFiles(page, { "bare.txt": "510 300\n520 310\n515 305\n" });
  await page.getByLabel("Sample rate (Hz)").fill("160");
  await button(page, "Open").click();
  await isReplaying(page, "160 Hz");
  assert.equal(await frames(page), 3);
});

test("a file that cannot be read says why, and the running source goes on", async (t) => {
  const { page } = await open(t);
  for (const [content, why] of [["", "the file is empty"], ["Dear diary\n", "it holds no samples"], [new Uint8Array(900).fill(7), "neither a table"]]) {
    await openFiles(page, { "bad.csv": content });
    await page.getByRole("alert").filter({ hasText: why }).waitFor();
  }
  await moreFrames(page, 100);
  assert.equal(await status(page, "source"), "simulator");
});
