// npm run bench [-- PART… --only WORDS]. --only picks among the bodies of the part "limits".
import { cpus } from "node:os";
import { parseArgs } from "node:util";

const PARTS = [
  "estimators",
  "models",
  "spatial",
  "comparison",
  "reading",
  "groups",
  "simulation",
  "examples",
  "sizes",
  "work",
  "command",
  "worker",
  "load",
  "isolate",
  "limits",
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string" } },
});
const unknown = positionals.find((part) => !PARTS.includes(part));
if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${PARTS.join(", ")}.`);

console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}`);
for (const part of positionals.length > 0 ? positionals : PARTS) {
  await (await import(`./${part}.ts`)).default(values);
}
