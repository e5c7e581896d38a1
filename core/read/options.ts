import type * as z from "zod";
import { choice } from "../input/fields.ts";

/** For when a file alone cannot say how it should be read. */
export const fileOptions = {
  shape: choice("Shape", "How the file is laid out.", {
    grid: "A row an animal, a column a sample",
    histories: "Capture histories",
  }).optional(),
};

export type FileOptions = z.input<z.ZodObject<typeof fileOptions>>;
