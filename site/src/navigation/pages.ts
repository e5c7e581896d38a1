import { existsSync } from "node:fs";
import { catalogue } from "@recapture/core/methods/catalogue";
import { FAMILIES, type Family } from "@recapture/core/methods/families";
import type { Method } from "@recapture/core/methods/method";

/** Whether the site has a page or a folder at `/{slug}/`. Astro runs in the site's own folder. */
export function hasPage(slug: string): boolean {
  const endings = ["", ".md", ".mdx", ".astro"];
  return ["src/content/docs", "src/pages"].some((root) =>
    endings.some((ending) => existsSync(`${root}/${slug}${ending}`)),
  );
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
