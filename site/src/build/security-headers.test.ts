import { expect, test } from "vitest";
import { headersFile, inlineScriptHashes } from "./security-headers.ts";

test("hashes an inline script with SHA-256, and no other script", () => {
  const html = `<script src="/a.js"></script><script type="application/json">{}</script><script>alert('Hello, world.');</script>`;
  expect(inlineScriptHashes(html)).toEqual(["'sha256-qznLcsROx4GACP2dm0UCKCzCG+HiZ1guq6ZZDob/Tng='"]);
});

test("refuses a policy that is too long to be served", () => {
  expect(() => headersFile(Array.from({ length: 40 }, (_, i) => String(i).padEnd(53, "x")))).toThrow(
    "too many",
  );
});
