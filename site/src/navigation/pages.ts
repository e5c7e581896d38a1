import { existsSync } from "node:fs";
import { catalogue } from "@recapture/core/methods/catalogue";
import { FAMILIES, type Family } from "@recapture/core/methods/definition/families";
import type { Method } from "@recapture/core/methods/definition/method";

/** Whether the site has a page at `/{slug}/`. Astro runs in the site's own folder. */
export function hasPage(slug: string): boolean {
  return existsSync(`src/content/docs/${slug}.mdx`);
}

export interface FamilyOfPages {
  family: Family;
  label: string;
  methods: Method[];
}

/** The methods that have a page, by family, in the order of the manual. */
export function documentedFamilies(): FamilyOfPages[] {
  return Object.entries(FAMILIES)
    .map(([family, label]) => ({
      family: family as Family,
      label,
      methods: catalogue.filter((method) => method.family === family && hasPage(`methods/${method.id}`)),
    }))
    .filter(({ methods }) => methods.length > 0);
}
