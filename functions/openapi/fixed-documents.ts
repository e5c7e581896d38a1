import { catalogue } from "@recapture/core/methods/catalogue";
import { describeMethod } from "@recapture/core/methods/definition/describe";
import { openApiDocument } from "./document.ts";

/**
 * The answers that never change, by route. Making one takes more processor time than the free plan allows a
 * request, so the site's build writes each to `/documents/NAME.json`, and the Worker passes that on.
 */
export const FIXED_DOCUMENTS = [
  { route: "methods", name: "methods", make: (): unknown => ({ methods: catalogue.map(describeMethod) }) },
  { route: "openapi.json", name: "openapi", make: (): unknown => openApiDocument() },
] as const;

export type FixedDocument = (typeof FIXED_DOCUMENTS)[number];
