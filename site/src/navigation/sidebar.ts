import type { StarlightUserConfig } from "@astrojs/starlight/types";
import { documentedFamilies, hasPage } from "./pages.ts";

type Items = NonNullable<StarlightUserConfig["sidebar"]>;

const TOOLS = { workbench: "Workbench", lab: "Simulation lab", planner: "Study planner" };

function folder(directory: string): Items {
  return hasPage(directory) ? [{ autogenerate: { directory } }] : [];
}

export function sidebar(): Items {
  const tools = Object.entries(TOOLS)
    .filter(([slug]) => hasPage(slug))
    .map(([slug, label]) => ({ label, link: `/${slug}/` }));
  const families = documentedFamilies().map(({ label, methods }) => ({
    label,
    items: methods.map(({ id, title }) => ({ label: title, link: `/methods/${id}/` })),
  }));
  return [
    { label: "Guide", items: folder("guide") },
    { label: "Tools", items: [...tools, ...folder("tools")] },
    { label: "Methods", items: [{ label: "All methods", link: "/methods/" }, ...families] },
    { label: "Reference", items: folder("reference") },
  ].filter(({ items }) => items.length > 0);
}
