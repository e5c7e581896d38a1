// Several files and import plans, on a method's page and in the workbench. The figures are Chapman's formula by hand.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { plannedStudy } from "../../core/operations/saved-study.fixture.ts";
import { dropFile, resultStatus, saved, useBrowser } from "./session.ts";

const open = useBrowser();

const fileOf = (name, text) => ({ name, buffer: Buffer.from(text), mimeType: "text/plain" });
const rows = (tags, cell) => [...tags].map((tag) => `${tag},${cell}\n`).join("");
const button = (page, name) => page.getByRole("button", { name, exact: true });

async function choose(page, ...files) {
  await page.locator('input[type="file"]').setInputFiles(files);
  await page.locator(".file-name", { hasText: files[0].name }).waitFor();
}

test("files are added, given uses and removed, and outlast a reload", async () => {
  const page = await open("/methods/chapman/");
  await page.getByRole("radio", { name: "File" }).check();
  const june = JSON.stringify([..."ABFGH"].map((tag) => ({ tag, date: "2024-06-01" })));
  await choose(
    page,
    fileOf("may.csv", `tag,date\n${rows("ABCDE", "2024-05-01")}`),
    fileOf("june.json", june),
  );
  expect(await resultStatus(page)).toContain("is 11,");

  const [dialog] = await Promise.all([
    page.waitForEvent("filechooser"),
    button(page, "Add a file to this study").click(),
  ]);
  await dialog.setFiles(fileOf("sexes.csv", `tag,sex\n${rows("ABCD", "F")}${rows("EFGZ", "M")}`));
  const use = page.getByRole("combobox", { name: "Use of sexes" });
  expect(await use.inputValue()).toBe("animals");
  expect(await page.locator(".table-uses").innerText()).toMatch(
    /1 row with no partner.*1 row with no encounter/s,
  );

  await use.selectOption("ignored");
  await page.reload();
  expect(await resultStatus(page)).toContain("is 11,");
  expect(await use.inputValue()).toBe("ignored");
  expect(await page.locator(".table-uses").innerText()).not.toContain("no partner");
  expect(await page.locator(".snippets pre").innerText()).toMatch(
    /may\.csv.*june\.json.*sexes\.csv.*ignored/s,
  );

  await button(page, "Remove sexes.csv").click();
  expect(await resultStatus(page)).toContain("is 11,");
  expect(await use.count()).toBe(0);
});

test("a saved study is read by its plan until the reading is changed", async () => {
  const page = await open("/methods/chapman/");
  await page.getByRole("radio", { name: "File" }).check();
  await page.locator('input[type="file"]').setInputFiles(fileOf("s.recapture.json", plannedStudy));
  await page.locator(".file-name", { hasText: "june.csv" }).waitFor();
  await page.reload();
  expect(await resultStatus(page)).toContain("is 4,");
  await page.getByText("More ways to read the file").click();
  await page.getByLabel("Spelling of tags").selectOption("exact");
  expect(await resultStatus(page)).toContain("is 7,");
  await page.getByText("is no longer used").waitFor();
  await button(page, "Undo").click();
  expect(await resultStatus(page)).toContain("is 4,");
});

test("a plan is edited, downloaded, and dropped with another sheet", async () => {
  const sheet = (marks) =>
    `tag,mark,day\n${[..."ABCADE"].map((tag, i) => `${tag},${marks[i]},${i < 3 ? 1 : 2}`).join("\n")}`;
  const page = await open("/methods/chapman/");
  await dropFile(page, "2024.csv", sheet("pqrpqs"));
  expect(await resultStatus(page)).toContain("is 7,");
  await page.getByText("More ways to read the file").click();
  await page.getByText("See or edit the import plan").click();
  const editor = page.getByLabel("The plan, as JSON");
  const plan = JSON.parse(await editor.inputValue());
  await editor.fill("{");
  await button(page, "Use this plan").click();
  await page.getByText("This is not an import plan").waitFor();
  [plan.columns[0].role, plan.columns[1].role] = ["ignored", "animal"];
  await editor.fill(JSON.stringify(plan));
  await button(page, "Use this plan").click();
  expect(await resultStatus(page)).toContain("is 4,");
  const downloaded = await saved(page, button(page, "Download the plan"));

  const other = await open("/workbench/");
  await choose(other, fileOf("2025.csv", sheet("pqrpqr")), fileOf("2024.plan.json", downloaded));
  await resultStatus(other);
  expect(await other.locator(".understood").innerText()).toContain("3 animals");
  await button(other, "Stop using the plan").click();
  await resultStatus(other);
  expect(await other.locator(".understood").innerText()).toContain("5 animals");
});

test("captures, traps and a habitat give a density, a map and a population, and are saved together", async () => {
  const template = (name) =>
    fileOf(name, readFileSync(new URL(`../../site/public/templates/${name}`, import.meta.url)));
  const wood = {
    type: "Polygon",
    coordinates: [
      [
        [-40, -40],
        [250, -40],
        [250, 220],
        [-40, 220],
        [-40, -40],
      ],
    ],
  };
  const page = await open("/workbench/");
  await choose(
    page,
    template("traps.csv"),
    template("trap-captures.csv"),
    fileOf("wood.geojson", JSON.stringify(wood)),
  );
  expect(await resultStatus(page)).toMatch(/density is [\d.]+ per ha/);
  expect(await page.locator("#result").innerText()).toMatch(/56 detectors.*Population/s);
  await page.locator(".questions").getByRole("combobox", { name: "Unit of area" }).selectOption("km2");
  const advice = await resultStatus(page);
  expect(advice).toContain("per km²");

  const reopened = await open("/workbench/");
  const study = await saved(page, page.getByRole("button", { name: /^Save/ }));
  await reopened.locator('input[type="file"]').setInputFiles(fileOf("voles.recapture.json", study));
  await reopened.locator(".file-name", { hasText: "wood.geojson" }).waitFor();
  expect(await resultStatus(reopened)).toBe(advice);
});
