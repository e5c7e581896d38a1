import { AxeBuilder } from "@axe-core/playwright";

/** Lets the page lay itself out and mark what scrolls, which it does in the frames after a change. */
function painted(page) {
  return page.evaluate(async () => {
    await document.fonts.ready;
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  });
}

/** What axe finds wrong, a line for each element: by all its rules or some `rules`, on the page or `within` a selector. */
export async function violations(page, { rules, within } = {}) {
  await painted(page);
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  if (rules) axe.withRules(rules);
  if (within) axe.include(within);
  const found = await axe.analyze();
  return found.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}
