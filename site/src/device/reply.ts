import { RecaptureError } from "@recapture/core/errors";
import { unknownMethod } from "@recapture/core/methods/catalogue";
import { operations } from "@recapture/core/operations/index";
import { runOperation } from "@recapture/core/operations/run-operation";
import { INTERNAL, problemFrom } from "@recapture/functions/http/problems";
import { DEVICE_LIMITS } from "./limits.ts";
import type { DeviceReply, DeviceRequest } from "./messages.ts";

const byId = new Map(operations.map((operation) => [operation.id, operation]));

/** Runs an operation as the API would, within the device's limits. It brings in all of `core`: keep it out of pages. */
export async function replyTo(
  { route, ...request }: DeviceRequest,
  onProgress?: (share: number) => void,
): Promise<DeviceReply> {
  try {
    const operation = byId.get(route);
    if (!operation) throw unknownMethod(route, [...byId.keys()]);
    const output = await runOperation(operation, request, {
      limits: DEVICE_LIMITS,
      onProgress: (done, total) => onProgress?.(done / total),
    });
    return { json: JSON.stringify(output) };
  } catch (error) {
    if (!(error instanceof RecaptureError)) console.error(error);
    const { type, title, status, ...failure } = problemFrom(
      error instanceof RecaptureError ? error : INTERNAL,
    );
    return { failure: { ...failure, retryable: false } };
  }
}
