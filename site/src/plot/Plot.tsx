import type { Chart } from "@recapture/core/output/views/chart";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { ActionButton } from "../export/ActionButton.tsx";
import { BUILD_WIDTH, SCREEN_COLOURS } from "./theme.ts";

const prerender = import.meta.env.SSR ? (await import("./prerender.ts")).prerender : undefined;

/** A plot may be stretched or shrunk by this share before it is drawn again. More would distort its text. */
const RESIZE_TOLERANCE = 0.15;

interface Props {
  chart: Chart;
  /** The name to save it under. Without one, it has no buttons. */
  name?: string;
}

/** A plot that the build draws first. The browser fetches the plotting library only when something changes. */
export function Plot({ chart, name }: Props): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const content = JSON.stringify(chart);
  const drawn = useRef({ content, width: BUILD_WIDTH });
  const [width, setWidth] = useState(0);
  const [failed, setFailed] = useState(false);

  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.round(contentRect.width)));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);

  useEffect(() => {
    const element = frame.current;
    const current = element?.firstChild && drawn.current.content === content;
    if (!element || width === 0 || (current && Math.abs(width / drawn.current.width - 1) < RESIZE_TOLERANCE))
      return;
    let active = true;
    import("./draw.ts")
      .then(({ draw }) => {
        if (!active) return;
        element.replaceChildren(draw(chart, { width, colours: SCREEN_COLOURS }));
        drawn.current = { content, width };
        setFailed(false);
      })
      .catch(() => {
        if (!active || current) return;
        element.replaceChildren();
        setFailed(true);
      });
    return () => {
      active = false;
    };
  }, [content, width]);

  return (
    <figure class="plot not-content">
      <figcaption>{chart.title}</figcaption>
      <div ref={frame} dangerouslySetInnerHTML={{ __html: prerender?.(chart) ?? "" }} />
      {"description" in chart && <p class="hint">{chart.description}</p>}
      {failed && <p class="note">The plot could not be drawn. Reload the page to try again.</p>}
      {name && (
        <div class="actions">
          {(["svg", "png"] as const).map((format) => (
            <ActionButton
              label={`${format.toUpperCase()} of the plot: ${chart.title}`}
              action={async () => (await import("./save.ts")).saveChart(chart, name, format)}
            >
              {format.toUpperCase()}
            </ActionButton>
          ))}
        </div>
      )}
    </figure>
  );
}
