import type { FieldDescription } from "@recapture/core/input/describe-fields";
import { operations } from "@recapture/core/operations/index";
import type { Operation } from "@recapture/core/operations/operation";
import { textFields } from "@recapture/core/operations/run-operation";
import { camelCase } from "@recapture/core/text/wording";
import * as z from "zod";
import { PROBLEMS } from "../http/problems.ts";
import { catalogueSchema } from "./catalogue-schema.ts";
import { Components, type JsonSchema } from "./components.ts";
import { problemSchema } from "./problem-schema.ts";

export const API_ROOT = "/api/v1";

export interface OpenApiParameter {
  name: string;
  in: "query";
  description: string;
  schema: JsonSchema;
  explode?: boolean;
}

export interface OpenApiOperation {
  operationId: string;
  summary: string;
  description?: string;
  tags: string[];
  parameters?: OpenApiParameter[];
  requestBody?: { required: boolean; content: JsonSchema };
  responses: Record<string, JsonSchema>;
}

export interface OpenApiDocument {
  openapi: string;
  info: { title: string; version: string; description: string };
  servers: { url: string }[];
  /** Empty, which says that no key is needed. */
  security: never[];
  paths: Record<string, { get?: OpenApiOperation; post?: OpenApiOperation }>;
  components: { schemas: Record<string, unknown>; responses: Record<string, unknown> };
}

function querySchema({ kind, choices, formula, orNumber, default: fallback }: FieldDescription): JsonSchema {
  const type = { number: "number", flag: "boolean", list: "array" }[kind as string] ?? "string";
  const listed = { type, enum: choices?.map(({ value }) => value) };
  const takesOthers = kind !== "choice" || formula || orNumber;
  return {
    type,
    ...(kind === "list" && { items: { type: ["number", "string"] } }),
    ...(choices && (takesOthers ? { anyOf: [listed, { type }] } : listed)),
    ...(fallback !== undefined && { default: fallback }),
  };
}

function parameter(field: FieldDescription): OpenApiParameter {
  const hint = field.kind === "triangle" || field.kind === "rows" ? " Separate rows with semicolons." : "";
  const { name, description, kind } = field;
  return {
    name,
    in: "query",
    description: description + hint,
    schema: querySchema(field),
    ...(kind === "list" && { explode: false }),
  };
}

const FORMAT: OpenApiParameter = {
  name: "format",
  in: "query",
  description: "CSV is a tidy table. The header Accept: text/csv asks for it too.",
  schema: { type: "string", enum: ["json", "csv"], default: "json" },
};

const PROBLEM = { $ref: "#/components/responses/Problem" };
const PROBLEM_RESPONSES = { "4XX": PROBLEM, default: PROBLEM };

const FILE = { type: "string", contentMediaType: "application/octet-stream" };

function pathOf(operation: Operation, components: Components): OpenApiDocument["paths"][string] {
  const { id, title, summary, group, examples } = operation;
  const format = operation.csv ? [FORMAT] : [];
  const shared = {
    summary: title,
    description: summary,
    tags: [group],
    responses: {
      "200": {
        description: "The answer, at full precision.",
        content: {
          "application/json": { schema: components.schemaOf(operation.outputSchema(), "output") },
          ...(operation.csv && { "text/csv": { schema: { type: "string" } } }),
        },
      },
      ...PROBLEM_RESPONSES,
    },
  };
  const json = {
    schema: components.schemaOf(operation.inputSchema(), "input"),
    examples: Object.fromEntries(
      examples.map(({ title, credit, input }, i) => [
        `example${i + 1}`,
        { summary: title, description: credit, value: input },
      ]),
    ),
  };
  const files = {
    "application/octet-stream": { schema: FILE },
    "multipart/form-data": { schema: { type: "object", properties: { file: FILE } } },
  };
  const besideBody = textFields(operation).filter(({ kind }) => kind !== "json");
  return {
    post: {
      ...shared,
      operationId: camelCase(id),
      parameters: [...besideBody.map(parameter), ...format],
      requestBody: {
        required: true,
        content: { "application/json": json, ...(operation.takesFiles && files) },
      },
    },
    ...(operation.cacheable && {
      get: {
        ...shared,
        operationId: `${camelCase(id)}FromQuery`,
        parameters: [...operation.fields().map(parameter), ...format],
      },
    }),
  };
}

function listing(operationId: string, summary: string, schema: JsonSchema): { get: OpenApiOperation } {
  const content = { "application/json": { schema } };
  return {
    get: {
      operationId,
      summary,
      tags: ["About the API"],
      responses: { "200": { description: summary, content }, ...PROBLEM_RESPONSES },
    },
  };
}

export function openApiDocument(): OpenApiDocument {
  const components = new Components();
  const codes = Object.entries(PROBLEMS).map(
    ([code, { status, when }]) => `- ${status} \`${code}\`: ${when}`,
  );
  const Problem = {
    description: `An RFC 9457 problem document.\n\n${codes.join("\n")}`,
    content: { "application/problem+json": { schema: components.schemaOf(problemSchema(), "output") } },
  };
  const paths = {
    ...Object.fromEntries(
      operations.map((operation) => [`${API_ROOT}/${operation.id}`, pathOf(operation, components)]),
    ),
    [`${API_ROOT}/methods`]: listing(
      "listMethods",
      "Every method, with its fields, results, assumptions and examples",
      components.schemaOf(catalogueSchema(), "output"),
    ),
    [`${API_ROOT}/openapi.json`]: listing(
      "describeApi",
      "This document",
      components.schemaOf(z.looseObject({ openapi: z.string(), paths: z.looseObject({}) }), "output"),
    ),
  };
  return {
    openapi: "3.1.0",
    info: {
      title: "Recapture",
      version: "1",
      description: "Estimate an animal population from mark-recapture data. Nothing sent is kept.",
    },
    servers: [{ url: "/" }],
    security: [],
    paths,
    components: { schemas: components.schemas, responses: { Problem } },
  };
}
