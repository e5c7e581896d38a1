import type { Input } from "../api/query.ts";
import type { FormField } from "../form/texts.ts";

export interface MethodSetup {
  title: string;
  family: string;
  options: FormField[];
}

/** A field that is a list of records, shown as a table that the user turns on. */
export interface TableSetup {
  /** The field itself, as the flag that turns its table on. */
  flag: FormField;
  /** Each is named `field.column`, as a fault names it. */
  columns: FormField[];
  example: Input[];
}

export interface DesignSetup {
  id: string;
  title: string;
  summary: string;
  /** The fields that are always in view, and those in a fold. */
  main: FormField[];
  more: FormField[];
  tables: TableSetup[];
  /** The ids of the methods that can use its data. */
  methods: string[];
  /** Its fields that are also the defaults of the methods' options of the same names. */
  implied: string[];
  example: Input;
}

/** All that the lab knows. It is worked out at build time, so that zod stays out of the browser. */
export interface Setup {
  designs: DesignSetup[];
  methods: Record<string, MethodSetup>;
  /** The fields beside `scenario` and `methods`. */
  run: FormField[];
  version: string;
}

/** A link may name a method that does not exist. The server will say so. */
export function methodIn(methods: Setup["methods"], id: string): MethodSetup {
  return Object.hasOwn(methods, id) ? methods[id] : { title: id, family: "", options: [] };
}
