import { readFile } from "node:fs/promises";
import { expect, inject, test } from "vitest";
import { shareFragment } from "../../site/src/storage/share-link.ts";
import { settled, visit } from "../support/browser.ts";
import { violations } from "./axe.ts";
import { description, useBrowser } from "./session.ts";

const open = useBrowser();

const STUDY = {
  scenario: {
    design: "repeated",
    population: 120,
    occasions: 4,
    captureClasses: [
      { share: 0.5, captureProbability: [0.2, 0.3, 0.2, 0.3] },
      { share: 0.5, captureProbability: 0.5 },
    ],
    survival: 0.9,
  },
  methods: [{ method: "jolly-seber", biasCorrection: false }, { method: "chao" }, { method: "closure-test" }],
  replicates: 60,
  seed: 9,
};

const linkTo = async (input) => `/lab/${await shareFragment({ input })}`;
const button = (page, name, within = "#lab") =>
  page.locator(within).getByRole("button", { name, exact: true });
const field = (page, name) => page.getByRole("textbox", { name, exact: true });
const headline = (page, within = "#lab") => page.locator(`${within} .headline`).innerText();

async function savedCsv(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download CSV").click()]);
  const text = await readFile(await download.path(), "utf8");
  expect(text[0]).toBe("\uFEFF");
  return text.slice(1);
}

async function csvOfOneRequest(input) {
  const url = `${inject("origin")}/api/v1/simulate?format=csv`;
  return (await fetch(url, { method: "POST", body: JSON.stringify(input) })).text();
}

test("the lab and the planner show their first answers before any script runs", async () => {
  const page = await open(undefined, { javaScriptEnabled: false });
  for (const id of ["lab", "planner"]) {
    await page.goto(`/${id}/`);
    expect(await headline(page, `#${id}`)).toMatch(/\d% of the time/);
    expect(await page.locator(`#${id} .plot svg`).count()).toBe(1);
  }
});

test("the device gives the example the answer that the build gave", async () => {
  const page = await open("/lab/");
  const built = await page.locator("#lab .data-table").innerText();
  await Promise.all([page.waitForEvent("worker"), button(page, "Run").click()]);
  expect(await headline(page)).toContain("In 1,000 simulated studies");
  expect(await page.locator("#lab .data-table").innerText()).toBe(built);
});

test("a linked run that is spread over the device's cores equals one request's answer", async () => {
  const page = await open();
  await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 3 }));
  await page.goto(await linkTo(STUDY));
  await page.locator(".headline", { hasText: "In 60 simulated" }).waitFor();
  expect(page.workers()).toHaveLength(3);
  expect(await savedCsv(page)).toBe(await csvOfOneRequest(STUDY));
});

test("a cancel keeps what has been run, and carrying on completes it", async () => {
  const page = await open();
  await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 }));
  // The second Web Worker is kept from loading, which holds the run after its first batch.
  let workers = 0;
  await page.route("**/worker-*.js", (route) => ++workers === 2 || route.continue());
  await page.goto(await linkTo(STUDY));
  await page.getByText("10 of 60 studies").waitFor();
  await expect.poll(() => workers, { timeout: 30_000 }).toBe(2);
  await button(page, "Cancel").click();
  expect(await headline(page)).toContain("In 10 simulated studies");
  expect(await savedCsv(page)).toBe(await csvOfOneRequest({ ...STUDY, replicates: 10 }));
  await button(page, "Carry on").click();
  await page.locator(".headline", { hasText: "In 60 simulated" }).waitFor();
  expect(await savedCsv(page)).toBe(await csvOfOneRequest(STUDY));
});

test("an error stands beside its field, and what was typed outlasts it, another design and a reload", async () => {
  const page = await open("/lab/");
  await field(page, "Capture probability").fill("0.1, 0.2");
  await field(page, "Capture probability").press("Enter");
  await page.locator("#lab .fault").waitFor();
  expect(await description(field(page, "Capture probability"))).toContain(
    "“Capture probability” has 2 entries",
  );
  await page.getByRole("combobox", { name: "Design" }).selectOption("ring-recoveries");
  await page.reload();
  await settled(page);
  await page.getByRole("combobox", { name: "Design" }).selectOption("repeated");
  expect(await field(page, "Capture probability").inputValue()).toBe("0.1, 0.2");
});

test("a study that is built in the form can be shared, and gives the same figures there", async () => {
  const page = await open("/lab/");
  await page.getByRole("combobox", { name: "Design" }).selectOption("fixed-samples");
  await button(page, "Remove Chapman").click();
  await page.getByRole("combobox", { name: "Another method" }).selectOption("bailey");
  await button(page, "Add").click();
  await button(page, "Run").click();
  expect(await headline(page)).toContain("Lincoln-Petersen");
  const table = await page.locator("#lab .data-table").innerText();
  expect(table).toContain("Bailey");

  await button(page, "Share a link").click();
  const other = await open(await page.locator(".share pre").innerText());
  await other.locator(".headline", { hasText: "Lincoln-Petersen" }).waitFor();
  expect(await other.locator("#lab .data-table").innerText()).toBe(table);
});

test("a paper's experiment is set beside its printed figures, and one of its runs opens in the lab", async () => {
  const page = await open("/lab/");
  await page.getByRole("combobox", { name: "Experiment" }).selectOption("suzuki-ito-table-2");
  await button(page, "Run", "#papers").click();
  expect(await headline(page, "#papers")).toContain("too little");
  // With a steady capture rate of 0.135, z gives 1 − 0.135 of the truth.
  const [ours, printed] = await page.locator("#papers tbody tr:first-child td").allInnerTexts();
  expect([Number.parseFloat(ours), printed]).toEqual([expect.closeTo(0.865, 3), "0.865"]);
  await page.getByRole("link", { name: "Open this run in the lab" }).click();
  await page.locator("#lab .headline", { hasText: "In 2,000 simulated studies, Hamada" }).waitFor();
});

test.for([
  ["light", 1280],
  ["dark", 375],
])(
  "with every result shown, in %s at %i px, axe finds nothing and the page fits",
  async ([colorScheme, width]) => {
    const page = await open(await linkTo(STUDY), { colorScheme, viewport: { width, height: 800 } });
    async function check(id) {
      for (const summary of await page.locator(`#${id} .outcome summary`).all()) await summary.click();
      await page.waitForFunction(() => !document.querySelector(".plot > div:empty"));
      expect(await violations(page, { within: ".lab" })).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    }
    await page.locator(".headline", { hasText: "In 60 simulated" }).waitFor();
    await page.getByRole("combobox", { name: "Experiment" }).selectOption("eijk-table-13");
    await check("lab");
    await visit(
      page,
      `/planner/${await shareFragment({ input: { population: 100, occasions: 4, replicates: 50 } })}`,
    );
    await page.locator(".headline", { hasText: "each of 4 samples" }).waitFor();
    await check("planner");
  },
);

test("a double click runs the study once", async () => {
  const page = await open("/lab/");
  await field(page, "Replicates").fill("50");
  await button(page, "Run").dblclick();
  await page.locator(".headline", { hasText: "In 50 simulated" }).waitFor();
});
