import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { settled, visit } from "../support/browser.ts";
import { violations } from "./axe.ts";
import { dropFile, saved, useBrowser } from "./session.ts";

const open = useBrowser();
// Simulated: males survive less well, heavy birds survive better, and all are equally easy to catch.
const BIRDS = readFileSync(
  new URL("../../site/public/templates/simulated-birds.csv", import.meta.url),
  "utf8",
);

const box = (page, legend, name) => page.getByRole("group", { name: legend }).getByRole("checkbox", { name });
const plot = (page, name) => page.getByRole("img", { name });

async function findings(page) {
  await page.locator(".findings .headline").first().waitFor();
  await settled(page);
  return page.locator(".findings").innerText();
}

test("one tick says whether the sexes survive differently, and a link keeps the ticks", async () => {
  const page = await open("/workbench/");
  await dropFile(page, "birds.csv", BIRDS);
  await box(page, "Survival may depend on", /^sex/).check();
  expect(await findings(page)).toMatch(/(some|strong) evidence that survival depends on sex/);
  await plot(page, /Survival rate.* by group/).waitFor();

  await box(page, "Survival may depend on", /^mass/).check();
  await box(page, "Capture may depend on", /^sex/).check();
  const found = await findings(page);
  expect(found).toContain("strong evidence that survival depends on mass");
  expect(found).toContain("little evidence that capture depends on sex");
  expect(await page.locator(".rates code").allInnerTexts()).toEqual(["sex + mass", "sex"]);
  const models = page.getByRole("table", { name: "The models, best first" }).locator("tbody tr");
  expect(await models.count()).toBe(8);
  expect(await models.first().innerText()).toMatch(/^sex \+ mass\s+constant/);
  expect(await page.getByRole("table", { name: "Coefficients" }).innerText()).toMatch(/sex=male\s+[-−]0\./);
  await plot(page, /against mass/).waitFor();
  expect(await violations(page)).toEqual([]);

  await page.getByRole("button", { name: "Make a report" }).click();
  const report = page.getByRole("dialog", { name: "Report" });
  await report.getByText(/we fitted a set of 8 models/).waitFor();
  expect(
    await report
      .getByRole("table", { name: /The models, best first/ })
      .locator("tbody tr")
      .count(),
  ).toBe(8);
  await report.getByRole("button", { name: "Close" }).click();

  await page.getByRole("button", { name: "Share a link" }).click();
  const link = await page.getByText(/\/workbench\/#/).innerText();
  const other = await open();
  await visit(other, link);
  expect(await findings(other)).toBe(found);
  const study = JSON.parse(await saved(other, other.getByRole("button", { name: "Save the study" })));
  expect(study.input.effects.formulas).toEqual({ survivalModel: "sex + mass", captureModel: "sex" });
});

test("a method's page writes the formula from ticks, and shows the strata and the coefficients", async () => {
  const page = await open("/methods/cormack-jolly-seber/");
  await dropFile(page, "birds.csv", BIRDS);
  await page.getByText("More terms for survival").click();
  await box(page, "Survival depends on", /^sex \(/).check();
  await box(page, "Survival depends on", /^mass \(/).check();
  await box(page, "Survival depends on", "sex × mass").check();
  const formula = page.getByRole("textbox", { name: "Formula for survival" });
  expect(await formula.inputValue()).toBe("sex + mass + sex:mass");
  await page.getByRole("rowheader", { name: "survival: sex=male:mass" }).waitFor();
  await plot(page, /Survival rate.* by group/).waitFor();

  await box(page, "Survival depends on", /^mass \(/).uncheck();
  expect(await formula.inputValue()).toBe("sex");
});

test("age classes and a fixed value are set with controls, and a link keeps them", async () => {
  const page = await open("/workbench/");
  await dropFile(page, "birds.csv", BIRDS);
  await page.getByText("Age classes and curves for survival").click();
  await page.getByLabel("A new class starts at").fill("1, 3");
  await page.getByRole("button", { name: "Add this term" }).click();
  await page.getByText("Fixed values", { exact: true }).click();
  await page.getByRole("button", { name: "Add a fixed value" }).click();
  await page.getByLabel("Fixed at").fill("0.6");
  await page.getByLabel("Where", { exact: true }).selectOption("Everywhere");
  const fixedRow = /^Capture probability\s+0\.6\s.*fixed$/;
  await page.getByRole("row", { name: fixedRow }).waitFor();
  await page.getByRole("rowheader", { name: /^Survival rate.*time since marking 1 to under 3/ }).waitFor();
  expect(await violations(page)).toEqual([]);
  const matrix = await saved(
    page,
    page.locator(".effects").getByRole("button", { name: /covariance matrix/ }),
  );
  expect(String(matrix).trim().split("\n")).toHaveLength(4);

  await page.getByRole("button", { name: "Share a link" }).click();
  const other = await open();
  await visit(other, await page.getByText(/\/workbench\/#/).innerText());
  expect(await findings(other)).toContain("classes of time since marking (split at 1 and 3)");
  expect(await other.getByLabel("Fixed at").inputValue()).toBe("0.6");
  await other.getByRole("button", { name: "Make a report" }).click();
  await other.getByText(/We fixed capture at 0\.6\./).waitFor();
});
