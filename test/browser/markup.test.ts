// What can be told from the built files, with no script run.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { catalogue } from "@recapture/core/methods/catalogue";
import { expect, inject, test } from "vitest";
import { DIST, pages } from "./built-site.ts";

const origin = inject("origin");
const valuesOf = (html, names) =>
  [...html.matchAll(new RegExp(`<[a-z][^<>]*?\\s(?:${names})="([^"]*)"`, "g"))].map(([, value]) =>
    value.replaceAll("&amp;", "&"),
  );
const anchors = new Map([...pages].map(([path, html]) => [path, valuesOf(html, "id")]));

async function leadsSomewhere({ pathname, hash, href }) {
  if (pathname.startsWith("/api/")) return (await fetch(href)).ok;
  if (!pages.has(pathname))
    return /\.\w+$/.test(pathname) && existsSync(join(DIST, decodeURIComponent(pathname)));
  return (
    hash === "" || /^#v\d+=/.test(hash) || anchors.get(pathname).includes(decodeURIComponent(hash.slice(1)))
  );
}

test("no link or anchor is broken", async () => {
  const broken = [];
  for (const [path, html] of pages) {
    for (const link of new Set(valuesOf(html, "href|src"))) {
      const url = new URL(link, origin + path);
      if (url.origin === origin && !(await leadsSomewhere(url))) broken.push(`${path} → ${link}`);
    }
  }
  expect(broken).toEqual([]);
});

test("no page uses an id twice", () => {
  const twice = [...anchors].flatMap(([path, ids]) =>
    ids.filter((id, i) => ids.indexOf(id) < i).map((id) => `${path}#${id}`),
  );
  expect(twice).toEqual([]);
});

test("KaTeX could read every formula", () => {
  // An unknown command is not an error to KaTeX: it is set in this red.
  expect(
    [...pages].filter(([, html]) => /katex-error|color:#cc0000/.test(html)).map(([path]) => path),
  ).toEqual([]);
});

test.each(catalogue.map((method) => [method.id, method]))(
  "%s has a whole page, with its result in the markup",
  (id, method) => {
    const html = pages.get(`/methods/${id}/`) ?? "";
    const parts = [
      'id="calculator"',
      'class="headline"',
      'class="assumptions',
      'class="katex',
      'id="calls"',
      'class="references',
    ];
    expect(parts.filter((part) => !html.includes(part))).toEqual([]);
    if (method.results.study || method.results.samples)
      expect(html).toMatch(/class="plot .*?<svg[^>]*role="img"/s);
  },
);

test.each(["/", "/nowhere/"])("%s is served with the security headers", async (path) => {
  const { headers } = await fetch(origin + path);
  const policy = headers.get("content-security-policy");
  expect(policy).toContain("default-src 'self'");
  expect(policy.match(/script-src[^;]*/)[0]).not.toMatch(/'unsafe-/);
  expect(headers.get("x-content-type-options")).toBe("nosniff");
  expect(headers.get("referrer-policy")).toBe("no-referrer");
});
