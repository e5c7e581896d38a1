import { unified } from "@astrojs/markdown-remark";
import preact from "@astrojs/preact";
import starlight from "@astrojs/starlight";
import { defineConfig } from "astro/config";
import rehypeKatex from "rehype-katex";
import remarkMath from "remark-math";
import { sidebar } from "./src/navigation/sidebar.ts";

export default defineConfig({
  trailingSlash: "always",
  markdown: { processor: unified({ remarkPlugins: [remarkMath], rehypePlugins: [rehypeKatex] }) },
  integrations: [
    starlight({
      title: "Recapture",
      description: "Estimate an animal population from mark-recapture data.",
      locales: { root: { label: "English", lang: "en-GB" } },
      sidebar: sidebar(),
      customCss: ["katex/dist/katex.min.css"],
    }),
    preact(),
  ],
});
