import { shellWord } from "@recapture/core/text/shell-word";
import fc from "fast-check";
import { expect, test } from "vitest";
import { JSON_SYNTAX, literal, PYTHON_SYNTAX, R_SYNTAX } from "./literals.ts";

test("JSON is still the same JSON, however it is broken over lines", () => {
  fc.assert(
    fc.property(
      fc.json(),
      (json) =>
        JSON.stringify(JSON.parse(literal(JSON.parse(json), JSON_SYNTAX))) ===
        JSON.stringify(JSON.parse(json)),
    ),
  );
});

test("Python gets its own constants, and text that looks like them stays text", () => {
  expect(literal({ a: [null, true, "null"] }, PYTHON_SYNTAX)).toBe('{"a": [None, True, "null"]}');
});

test("R keeps a list of one a list, and quotes a name that is not a plain one", () => {
  expect(literal({ rows: [[], [5], [1, 2], [null, 2]] }, R_SYNTAX)).toBe(
    "list(rows = list(list(), list(5), c(1, 2), list(NULL, 2)))",
  );
  expect(literal({ if: 1, "g+w": false }, R_SYNTAX)).toBe('list("if" = 1, "g+w" = FALSE)');
});

test("a shell gets one word, with nothing to expand", () => {
  expect(shellWord("it's $(x) `y`")).toBe("'it'\\''s $(x) `y`'");
});
