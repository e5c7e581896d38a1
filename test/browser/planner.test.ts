import { plan } from "@recapture/core";
import { expect, test } from "vitest";
import { description, resultStatus, useBrowser } from "./session.ts";

const open = useBrowser();
const field = (page, name) => page.getByRole("textbox", { name, exact: true });

test("the plan follows the costs and a number already marked, and outlasts a reload", async () => {
  const page = await open("/planner/");
  await page.getByText("Costs and confidence").click();
  await field(page, "Cost of marking").fill("4");
  const { cheapest, chosen } = plan({ population: 1000, markingCost: 4, marked: 100 });
  expect(await resultStatus(page)).toContain(`Mark ${cheapest.marked}, then catch ${cheapest.caught}.`);
  await field(page, "Already marked").fill("100");
  await page.reload();
  expect(await resultStatus(page)).toContain(`With 100 marked, catch ${chosen.caught}.`);
});

test("a precision may be a percentage, but one with no sign is refused beside its field", async () => {
  const page = await open("/planner/");
  await field(page, "Precision").fill("±15%");
  const { cheapest } = plan({ population: 1000, precision: 0.15 });
  expect(await resultStatus(page)).toContain(`Mark ${cheapest.marked}, then catch ${cheapest.caught}.`);
  await field(page, "Precision").fill("20");
  expect(await resultStatus(page)).toContain("No result yet");
  expect(await description(field(page, "Precision"))).toContain("“Precision” is 20");
});

test("a plan for repeated samples opens in the lab, and runs there", async () => {
  const page = await open("/planner/");
  await field(page, "Population").fill("150");
  await page.getByRole("radio", { name: "Repeated samples" }).check();
  expect(await resultStatus(page)).toMatch(/Catch about \d+ in each of 5 samples\. Schnabel/);
  const [, probability] = /probability of (0\.\d+)/.exec(await page.locator(".outcome").innerText());
  await page.getByRole("link", { name: "Try this study in the lab" }).click();
  await page.locator("#lab .data-table td", { hasText: /^150$/ }).waitFor();
  expect(await field(page, "Capture probability").inputValue()).toBe(probability);
});

test("a plan for a grid gives its detectors, and hands the same grid to the lab", async () => {
  const page = await open("/planner/");
  await field(page, "Precision").fill("0.5");
  await page.getByRole("radio", { name: "A grid of detectors" }).check();
  await field(page, "Samples").fill("");
  await page.getByText("Limits, costs and confidence").click();
  await field(page, "Replicates").fill("10");
  const { needed } = plan({ density: 8, captureProbability: 0.2, scale: 20, precision: 0.5, replicates: 10 });
  expect(await resultStatus(page)).toContain(
    `${needed.columns} by ${needed.rows}, ${needed.spacing} m apart`,
  );
  await page.getByRole("link", { name: "Try this study in the lab" }).click();
  await page.locator("#lab").getByText("Density (per ha): each figure").waitFor();
  expect(await field(page, "Columns").inputValue()).toBe(String(needed.columns));
});
