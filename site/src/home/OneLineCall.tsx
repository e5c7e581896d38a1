import { shellWord } from "@recapture/core/text/shell-word";
import type { JSX } from "preact";
import { CopyBox } from "../export/CopyBox.tsx";
import { useOrigin } from "../export/use-origin.ts";

export function OneLineCall({ path }: { path: string }): JSX.Element {
  return <CopyBox label="curl call" text={`curl ${shellWord(useOrigin() + path)}`} code />;
}
