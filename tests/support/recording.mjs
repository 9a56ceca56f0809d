// A board that counts, and getting back what was recorded of it.
import assert from "node:assert/strict";
import { chords, ramp } from "./boards.mjs";
import { button, connect, exported, open, strip } from "./browser.mjs";

export const stop = (page) => page.getByRole("button", { name: /^Stop \d/ }).click();
export const entries = (page) => page.locator(".entry");
export const exportEntry = (page, format, k = 0) => exported(page, button(entries(page).nth(k), "Export…"), format);

/** A board whose second and third channels count its frames. */
export async function counting(t, options) {
  const opened = await open(t, options);
  const board = chords(t, opened.cable, { values: (n) => [ramp(n, 0), n >> 10, n & 1023] });
  await connect(opened.page);
  await strip(opened.page, "250 Hz measured");
  return { ...opened, board };
}

/** The numbers of a counting board's frames, which must have no hole. */
export function numbers([, ...rows]) {
  const found = rows.map((row) => 1024 * row[2] + Number(row[3]));
  assert.deepEqual(found, found.map((_, k) => found[0] + k));
  return found;
}
