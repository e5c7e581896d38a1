import { readFileSync } from "node:fs";
import { PROTOCOLS } from "@recapture/core/protocols";
import { expect, test } from "vitest";
import { settled, visit } from "../support/browser.ts";
import { violations } from "./axe.ts";
import { dropFile, paste, resultStatus, saved, useBrowser } from "./session.ts";

const open = useBrowser();
const PATH = "/workbench/";
const template = (name) =>
  readFileSync(new URL(`../../site/public/templates/${name}`, import.meta.url), "utf8");

const button = (page, name) => page.getByRole("button", { name, exact: true });
const menu = (page) => page.getByRole("combobox", { name: "What was done in the field" });

async function sentence(page) {
  await settled(page);
  return page.locator(".protocol p").innerText();
}

async function startFrom(protocol, options) {
  const page = await open(PATH, options);
  await page.getByText("Start from what you did in the field").click();
  await page.getByRole("button", { name: PROTOCOLS[protocol].description }).click();
  return page;
}

async function asResightings() {
  const page = await open(PATH);
  await dropFile(page, "rings.csv", template("resightings.csv"));
  expect(await sentence(page)).toMatch(/^The study was taken to be .* unmarked ones were recorded too\.$/);
  await menu(page).selectOption("marked-only");
  expect(await sentence(page)).toMatch(/^The study was stated to be one in which only marked animals/);
  return page;
}

test("the menu beside the sentence changes the methods and the questions", async () => {
  const page = await asResightings();
  expect(await resultStatus(page)).toContain("Cormack-Jolly-Seber");
  expect(await page.locator(".side-by-side").innerText()).not.toMatch(/population|POPAN/i);
  const asked = await page.locator(".questions").innerText();
  expect(asked).toContain("Does survival depend on age?");
  expect(asked).not.toMatch(/animals enter|sessions/i);
  await menu(page).selectOption("");
  expect(await sentence(page)).toContain("taken to be");
  await button(page, "That is right").click();
  expect(await sentence(page)).toMatch(/stated to be .* several samples/);
});

test("a link, a saved study and a method's page keep the protocol", async () => {
  const page = await asResightings();
  const advice = await resultStatus(page);
  await button(page, "Share a link").click();
  const linked = await open();
  await visit(linked, await page.locator(".share pre").innerText());
  expect(await resultStatus(linked)).toBe(advice);

  const reopened = await open(PATH);
  const study = await saved(page, page.getByRole("button", { name: /^Save/ }));
  await reopened.locator("input[type=file]").first().setInputFiles({
    name: "rings.recapture.json",
    mimeType: "application/json",
    buffer: study,
  });
  await reopened.locator(".file-name", { hasText: "rings.csv" }).waitFor();
  expect(await resultStatus(reopened)).toBe(advice);

  await page.locator(".comparison-table").getByRole("link", { name: "Cormack-Jolly-Seber" }).click();
  await page.waitForURL("**/methods/cormack-jolly-seber/");
  expect(await sentence(page)).toContain("only marked animals");
});

test("repeated detections give the same figure on the method's own page", async () => {
  const page = await open(PATH);
  // As samples, A and B would each count once.
  await dropFile(page, "scats.csv", "tag,occasion\nA,1\nA,1\nB,2\nB,2\nC,1\nD,3\nE,3\nF,2\nG,1\nG,3\n");
  await menu(page).selectOption("detections");
  await settled(page);
  const row = page.locator(".comparison-table tr", { hasText: "Chao" });
  const [figure, range] = await row.getByRole("cell").allInnerTexts();
  await row.getByRole("link").click();
  await page.waitForURL("**/methods/chao/");
  expect(await resultStatus(page)).toContain(`${figure}, with a 95% interval of ${range}.`);
});

test.each(Object.keys(PROTOCOLS))("starting from %s gives its template and an example", async (protocol) => {
  const { template: name, sentence: words } = PROTOCOLS[protocol];
  const page = await startFrom(protocol);
  const link = page.getByRole("link", { name: "Download the template" });
  expect(String(await saved(page, link))).toBe(template(name));
  await button(page, "Show an example").click();
  await page.locator(".file-name", { hasText: name }).waitFor();
  expect(await sentence(page)).toBe(`The study was stated to be one in which ${words}.`);
  expect(await resultStatus(page)).toMatch(/Recommended for the example|question about|Every group/i);
});

test("starting from two events gives their table, and passes axe on a phone", async () => {
  const page = await startFrom("two-event", { viewport: { width: 375, height: 800 } });
  for (const [name, count] of Object.entries({ Marked: "50", Caught: "60", Recaptured: "20" }))
    await page.getByRole("textbox", { name, exact: true }).fill(count);
  // 51 × 61 / 21 − 1
  expect(await resultStatus(page)).toMatch(/Chapman[\s\S]*is 147,/);
  expect(await violations(page)).toEqual([]);
  await button(page, "We did something else").click();
  expect(await violations(page)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
});

test("the protocol passes from the example to the user's own file, and not to the file after that", async () => {
  const page = await startFrom("marked-only");
  await button(page, "Show an example").click();
  await page.locator(".file-name").waitFor();
  await dropFile(page, "mine.csv", template("resightings.csv").split("\n").slice(1, 150).join("\n"));
  expect(await resultStatus(page)).toMatch(/your study[\s\S]*Cormack-Jolly-Seber/i);
  await dropFile(page, "moths.csv", template("log.csv"));
  expect(await sentence(page)).toContain("taken to be");
});

test("a sheet that is pasted into the table keeps the protocol", async () => {
  const page = await startFrom("marked-only");
  await paste(
    page.getByRole("textbox", { name: "Animal" }).first(),
    template("dates-across.csv").replaceAll(",", "\t"),
  );
  expect(await resultStatus(page)).toContain("Cormack-Jolly-Seber");
});

test("groups of different protocols each get their sentence", async () => {
  const page = await open(PATH);
  const rows = ["110,9,A", "011,8,A", "100,20,A", "010,15,A", "001,9,A", "100,50,B", "010,25,B", "001,9,B"];
  await dropFile(
    page,
    "ponds.csv",
    ["ch,freq,site", ...rows.map((row) => row.replace(/,(\d+,B)/, ",-$1"))].join("\n"),
  );
  await page.getByRole("group", { name: "Split by" }).getByRole("checkbox", { name: "site" }).check();
  expect(await sentence(page)).toMatch(/^For “A”, .* several samples.* For “B”, .* taken out/);
});
