// A person on the commonest board, which prints bare 10-bit numbers. They see the page, and answer its prompts.
import { clock } from "./boards.mjs";
import { moreFrames } from "./browser.mjs";
import { until } from "./until.mjs";

/**
 * `clip(ask)` gives the frames of an act, such as "left", "blink" or "rest", or nothing if the person cannot do it.
 * `pins(frame, n)` turns one of those frames into the readings of the board's inputs.
 */
export function person(t, cable, { rateHz, clip, pins }) {
  const queue = [];
  const count = (reading) => Math.max(0, Math.min(1023, Math.round(reading)));
  let left = 0;
  clock(t, cable, rateHz, (n) => {
    if (!queue.length) queue.push(...clip("rest"));
    left--;
    return `${pins(queue.shift(), n).map(count).join(",")}\r\n`;
  });
  const begin = (ask) => {
    left = queue.push(...(clip(ask) ?? []));
  };
  return {
    /** Does something, and waits until the page has had all of it and half a second more. */
    async act(page, ask) {
      begin(ask);
      await until(() => left <= 0, `the end of ${ask}`);
      await moreFrames(page, rateHz / 2);
    },

    /** Answers each prompt until they end, and returns what was asked. */
    async follow(page, onPrompt = () => {}) {
      const asked = [];
      await page.locator(".calibration [data-ask]").waitFor({ state: "attached" });
      await until(async () => {
        const prompt = await page.evaluate(() => ({ ...document.querySelector(".calibration [data-ask]")?.dataset }));
        if (Number(prompt.number) > asked.length) {
          asked.push(prompt.ask);
          if (prompt.ask !== "rest") begin(prompt.ask);
          await onPrompt(prompt.ask);
        }
        return !prompt.ask;
      }, "the prompts to end", 120);
      return asked;
    },
  };
}

/** Types a letter with left and right glances, each towards the half that shows it. */
export async function typeBySides(page, someone, letter) {
  const text = () => page.getByLabel("Typed text").inputValue();
  const before = await text();
  const glances = [];
  while ((await text()) === before && glances.length < 10) {
    const halves = await page.locator(".keys .key").allInnerTexts();
    const side = ["left", "right"][halves.findIndex((half) => half.split(" ").includes(letter))];
    if (!side) throw new Error(`"${letter}" is in neither half after ${glances}: ${halves.join(" | ")}`);
    glances.push(side);
    await someone.act(page, side);
  }
  return glances;
}

/** Types a letter by scan, shutting the eyes as its row lights and as it does. */
export async function typeByScan(page, someone, letter) {
  const lit = () => page.locator(".keys .key.lit").allInnerTexts();
  const isRow = async () => (await lit()).length > 1 && (await lit()).includes(letter);
  await until(async () => !(await isRow()), "another row");
  await until(isRow, `the row of ${letter}`);
  await someone.act(page, "shut");
  await until(async () => `${await lit()}` === letter, `the key ${letter}`);
  await someone.act(page, "shut");
}

/** The most that the drawn eye shuts while `act` runs. */
export async function mostShut(page, act) {
  const eye = page.getByRole("img", { name: "The estimated eyelid" });
  await eye.evaluate((svg) => {
    window.mostShut = 0;
    new MutationObserver(() => (window.mostShut = Math.max(window.mostShut, Number(svg.dataset.closure)))).observe(svg, { attributes: true });
  });
  await act();
  return page.evaluate(() => window.mostShut);
}
