import { invalidInput, malformed, type RecaptureError, tooLarge } from "@recapture/core/errors";
import { LIMITS } from "@recapture/core/limits";
import type { Call } from "../operations/perform.ts";

function bodyTooLarge(): RecaptureError {
  return tooLarge(
    `The body is over the limit of ${LIMITS.bodyBytes / 2 ** 20} MB. Drop unused columns, or send each distinct history once with its count.`,
  );
}

/** Stops reading at the limit, whether or not the body declares its length. */
async function bytesOf(request: Request): Promise<Uint8Array<ArrayBuffer>> {
  const declared = request.headers.get("content-length");
  if (Number(declared) > LIMITS.bodyBytes) throw bodyTooLarge();
  // HTTP holds a body to its declared length, and the runtime's own read is the quicker.
  if (declared !== null || !request.body) return new Uint8Array(await request.arrayBuffer());

  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  const reader = request.body.getReader();
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > LIMITS.bodyBytes) {
      await reader.cancel();
      throw bodyTooLarge();
    }
    chunks.push(part.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

async function multipartCall(bytes: Uint8Array<ArrayBuffer>, contentType: string): Promise<Call> {
  const form = await new Response(bytes, { headers: { "content-type": contentType } })
    .formData()
    .catch(() => {
      throw malformed("The multipart upload is broken. Send it again, or send the file itself as the body.");
    });
  const entries: Call["entries"] = [];
  const files: Blob[] = [];
  form.forEach((value, name) => {
    if (typeof value !== "string") files.push(value);
    else if (name === "file") files.push(new Blob([value]));
    else entries.push([name, value]);
  });
  if (files.length > 1)
    throw invalidInput(`The upload holds ${files.length} files. Send one at a time.`, { field: "file" });
  return files.length === 0 ? { entries } : { entries, body: new Uint8Array(await files[0].arrayBuffer()) };
}

/** A request's query and body. The fields of a multipart upload count as part of the query. */
export async function callOf(request: Request): Promise<Call> {
  const entries = request.url.includes("?") ? [...new URL(request.url).searchParams] : [];
  if (request.method !== "POST") return { entries };

  const body = await bytesOf(request);
  const contentType = request.headers.get("content-type") ?? "";
  if (!/^multipart\/form-data/i.test(contentType)) return { entries, body };
  const upload = await multipartCall(body, contentType);
  return { ...upload, entries: [...entries, ...upload.entries] };
}
