import type { ComponentChildren, JSX } from "preact";
import { Disclosure } from "../form/Disclosure.tsx";
import { CopyBox } from "./CopyBox.tsx";

interface Props {
  /** With a title, it is a panel of its own. Without one, it ends the results above it. */
  title?: string;
  /** A sentence to copy, or a part that writes it only when it is opened. */
  report?: string | JSX.Element;
  code?: ComponentChildren;
  disabled: boolean;
  /** The buttons and links. */
  children: ComponentChildren;
}

/** The ways to take a result to a report, a colleague or a script. */
export function ExportPanel({ title, report, code, disabled, children }: Props): JSX.Element {
  const attributes = title
    ? { class: "panel padded stack", "aria-labelledby": "export-panel" }
    : { class: "stack export-panel", "aria-label": "Use this result" };
  return (
    <fieldset {...attributes} disabled={disabled}>
      {title && <h2 id="export-panel">{title}</h2>}
      {report && (
        <Disclosure title="A sentence for your report">
          {typeof report === "string" ? <CopyBox label="Methods sentence" text={report} /> : report}
        </Disclosure>
      )}
      {code && <Disclosure title="Code for curl, R, Python or TypeScript">{code}</Disclosure>}
      <div class="actions">{children}</div>
    </fieldset>
  );
}
