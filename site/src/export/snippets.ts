import { shellWord } from "@recapture/core/text/shell-word";
import { pathOf, type Query } from "../api/query.ts";
import { JSON_SYNTAX, literal, PYTHON_SYNTAX, R_SYNTAX } from "./literals.ts";

type Writer = (url: string, query: Query) => string;

const text = JSON.stringify;

/** The "./" keeps curl from reading a file named "-" as its standard input. */
const curl: Writer = (url, { input, file }) =>
  `curl ${shellWord(url)} \\\n  --data-binary ${shellWord(file ? `@./${file.name}` : literal(input, JSON_SYNTAX, "  "))}`;

const r: Writer = (url, { input, file }) => `library(httr2)

result <- request(${text(url)}) |>
  ${file ? `req_body_file(${text(file.name)})` : `req_body_json(${literal(input, R_SYNTAX, "  ")})`} |>
  req_error(body = function(response) resp_body_json(response)$detail) |>
  req_perform() |>
  resp_body_json(simplifyVector = TRUE)

str(result, max.level = 3)`;

const python: Writer = (url, { input, file }) => `import requests

response = requests.post(
  ${text(url)},
  ${file ? `data=open(${text(file.name)}, "rb")` : `json=${literal(input, PYTHON_SYNTAX, "  ")}`},
)
result = response.json()
if not response.ok:
  raise ValueError(result["detail"])
print(result)`;

const typescript: Writer = (
  url,
  { input, file },
) => `${file ? 'import { readFile } from "node:fs/promises";\n\n' : ""}\
const response = await fetch(${text(url)}, {
  method: "POST",
  body: ${file ? `await readFile(${text(file.name)})` : `JSON.stringify(${literal(input, JSON_SYNTAX, "  ")})`},
});
const result = await response.json();
if (!response.ok) throw new Error(result.detail);
console.dir(result, { depth: 3 });`;

const WRITERS = { curl, R: r, Python: python, TypeScript: typescript };

export type Language = keyof typeof WRITERS;

export const LANGUAGES = Object.keys(WRITERS) as Language[];

/** A whole program that makes the same call as the page. A file is read from the working folder. */
export function snippet(language: Language, origin: string, route: string, query: Query): string {
  return WRITERS[language](origin + pathOf(route, query), query);
}
