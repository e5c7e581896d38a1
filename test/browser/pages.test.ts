// Every built page, visited once, since a visit and axe are most of what these tests cost.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { catalogue } from "@recapture/core/methods/catalogue";
import { expect, test, vi } from "vitest";
import { visit } from "../support/browser.ts";
import { violations } from "./axe.ts";
import { DIST, pages } from "./built-site.ts";
import { resultStatus, useBrowser } from "./session.ts";

// One page can work while another waits. More at once would only share the same cores, and each take longer.
vi.setConfig({ maxConcurrency: 2, testTimeout: 300_000 });

const open = useBrowser();
/** The gzipped bytes that any method's page may load at its start. The library that draws plots comes later, if at all. */
const SCRIPT_BUDGET = { start: 60_000, plots: 93_000 };

function gzippedScripts(path, fetched) {
  const inline = [...pages.get(path).matchAll(/<script[^>]*>(.*?)<\/script>/gs)]
    .map(([, code]) => code)
    .join("");
  const files = [...new Set(fetched)].map((file) => readFileSync(join(DIST, file)));
  return [inline, ...files].reduce((sum, code) => sum + gzipSync(code).length, 0);
}

/** Empties the form and asks for the example again, which sends it to the Worker. */
async function answerFromWorker(page, id) {
  await page.getByRole("button", { name: "Clear" }).click();
  await page.locator(".headline").waitFor({ state: "detached" });
  const response = page.waitForResponse(`**/api/v1/${id}`);
  await page.locator(".toolbar").getByRole("button", { name: "Example" }).first().click();
  expect((await response).status()).toBe(200);
  return resultStatus(page);
}

test.concurrent.for([...pages.keys()])(
  "%s works, in either theme and at any width",
  async (path, { expect, onTestFinished }) => {
    const page = await open(
      undefined,
      { viewport: { width: 1280, height: 900 }, colorScheme: "light" },
      onTestFinished,
    );
    const scripts = [];
    page.on(
      "request",
      (request) => request.resourceType() === "script" && scripts.push(new URL(request.url()).pathname),
    );
    await visit(page, path);

    const method = catalogue.find(({ id }) => path === `/methods/${id}/`);
    if (method) {
      expect.soft(gzippedScripts(path, scripts)).toBeLessThanOrEqual(SCRIPT_BUDGET.start);
      const built = await resultStatus(page);
      expect(await answerFromWorker(page, method.id)).toBe(built);
      await page.waitForFunction(() => !document.querySelector("#calculator .plot > div:empty"));
      expect
        .soft(gzippedScripts(path, scripts))
        .toBeLessThanOrEqual(SCRIPT_BUDGET.start + SCRIPT_BUDGET.plots);
    }
    expect.soft(await violations(page), "light and wide").toEqual([]);

    await page.setViewportSize({ width: 375, height: 667 });
    await page.evaluate(() => document.documentElement.setAttribute("data-theme", "dark"));
    // Only colours differ between the themes, and only what scrolls between the widths.
    const rules = ["color-contrast", "link-in-text-block", "scrollable-region-focusable"];
    expect.soft(await violations(page, { rules }), "dark and narrow").toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
  },
);

test("search finds a method, under the content policy", async () => {
  const page = await open("/");
  await page.getByRole("button", { name: "Search" }).click();
  await page.locator("dialog input:focus").fill("inverse sampling");
  await page.locator('dialog a[href="/methods/bailey-inverse/"]').click();
  await page.waitForURL("**/methods/bailey-inverse/");
  expect(await page.locator("h1").innerText()).toContain("inverse sampling");
});
