import { RecaptureError } from "./errors.ts";

/** The RecaptureError that a call throws. Anything else, or nothing, fails the test. */
export function refusal(call) {
  try {
    call();
  } catch (error) {
    if (error instanceof RecaptureError) return error;
    throw error;
  }
  throw new Error("The call was expected to be refused.");
}
