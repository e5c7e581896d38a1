import type { Analysis } from "@recapture/core/advice/comparison";
import { reportFragment } from "@recapture/core/output/render/html";
import { DEFAULT_TITLE, describeReport } from "@recapture/core/output/report/report";
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Query } from "../api/query.ts";
import { ActionButton } from "../export/ActionButton.tsx";
import { download, nameStem } from "../export/download.ts";

export interface ReportSubject {
  answer: Analysis;
  /** The query that it answers. */
  query: Query;
  /** The file's name, or whose example the data are. */
  source?: string;
  version: string;
}

/** The report as it will be printed. While it is open, the page prints as the report alone. */
export function ReportDialog({
  answer,
  query,
  source,
  version,
  onClose,
}: ReportSubject & { onClose(): void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const sheet = useRef<HTMLDivElement>(null);
  const [title, setTitle] = useState("");
  const report = useMemo(() => {
    const date = new Date().toLocaleDateString("en-GB", { dateStyle: "long" });
    return describeReport(answer, { title, date, version, source, input: query.input });
  }, [answer, title]);

  useLayoutEffect(() => dialog.current?.showModal(), []);
  useLayoutEffect(() => {
    // A shadow root keeps the site's styles and the report's apart.
    const root = sheet.current?.shadowRoot ?? sheet.current?.attachShadow({ mode: "open" });
    if (root) root.innerHTML = reportFragment(report);
  }, [report]);

  async function saveForWord(): Promise<void> {
    const { DOCX_TYPE, reportDocx } = await import("@recapture/core/output/render/word/docx");
    download(`${nameStem(query)}-report.docx`, new Blob([reportDocx(report)], { type: DOCX_TYPE }));
  }

  return (
    <dialog ref={dialog} class="report" aria-label="Report" onClose={onClose}>
      <div class="actions">
        <button type="button" class="primary" onClick={() => print()}>
          Print
        </button>
        <ActionButton action={saveForWord}>Download for Word</ActionButton>
        <input
          type="text"
          aria-label="Title"
          placeholder={`Title: ${DEFAULT_TITLE}`}
          value={title}
          onInput={(event) => setTitle(event.currentTarget.value)}
        />
        <button type="button" onClick={() => dialog.current?.close()}>
          Close
        </button>
      </div>
      <div ref={sheet} class="sheet" />
    </dialog>
  );
}
