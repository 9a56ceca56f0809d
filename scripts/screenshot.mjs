// Takes the README's picture from the built page: node scripts/screenshot.mjs
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { button, open } from "../tests/support/browser.mjs";
import { until } from "../tests/support/until.mjs";

test("docs/workbench.png", async (t) => {
  const { page } = await open(t);
  for (const name of ["g", "good"]) await button(page.locator(".keys"), name).click();
  await page.mouse.move(683, 20);
  await page.keyboard.press("b");
  await until(async () => (await page.locator(".eye svg").getAttribute("data-closure")) > 0.5, "a blink");
  await until(async () => (await page.locator(".eye svg").getAttribute("data-closure")) < 0.05, "its end");
  await page.screenshot({ path: fileURLToPath(new URL("../docs/workbench.png", import.meta.url)) });
});
