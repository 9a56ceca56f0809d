// Takes the README's picture from the built page: node scripts/screenshot.mjs
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { button, open } from "../tests/support/browser.mjs";
import { until } from "../tests/support/until.mjs";

test("docs/workbench.png", async (t) => {
  const { page } = await open(t);
  await button(page, "Let it type").click();
  await until(async () => (await page.getByLabel("Typed text").inputValue()) === "hello wor", "most of the phrase", 120);
  await page.waitForFunction(() => document.querySelector(".dwelling")?.style.getPropertyValue("--dwell") > 0.4);
  await page.screenshot({ path: fileURLToPath(new URL("../docs/workbench.png", import.meta.url)) });
});
