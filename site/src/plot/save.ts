import { type Chart, PAPER_COLOURS } from "@recapture/core/output/views/chart";
import { download } from "../export/download.ts";
import { draw } from "./draw.ts";

const WIDTH = 720;

/** 2,160 pixels across: 300 to the inch over a page's width. */
const PNG_SCALE = 3;

async function pngOf(markup: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(markup)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}

/** Room for a program that sets the labels in a slightly wider font. */
const MARGIN = 12;

/** Gives a plot a white sheet that holds all of it. Labels may reach past its frame, and only a browser can measure them. */
function onSheet(svg: SVGSVGElement): SVGSVGElement {
  document.body.append(svg);
  const drawn = svg.getBBox();
  svg.remove();
  const x = Math.min(0, drawn.x - MARGIN);
  const y = Math.min(0, drawn.y - MARGIN);
  const box = {
    x,
    y,
    width: Math.max(WIDTH, drawn.x + drawn.width + MARGIN) - x,
    height: drawn.y + drawn.height + MARGIN - y,
  };
  const sheet = document.createElementNS(svg.namespaceURI, "rect");
  for (const [name, value] of Object.entries({ ...box, fill: "#fff" }))
    sheet.setAttribute(name, String(value));
  svg.prepend(sheet);
  const size = { width: WIDTH, height: Math.floor((WIDTH * box.height) / box.width) };
  for (const [name, value] of Object.entries({
    ...size,
    viewBox: Object.values(box).join(" "),
    color: "#1d231f",
  }))
    svg.setAttribute(name, String(value));
  return svg;
}

/** Saves a plot dark on white with its title, whatever the page's theme and width. */
export async function saveChart(chart: Chart, name: string, format: "svg" | "png"): Promise<void> {
  const markup = new XMLSerializer().serializeToString(
    onSheet(draw(chart, { width: WIDTH, colours: PAPER_COLOURS, paper: true })),
  );
  download(
    `${name}.${format}`,
    format === "png" ? await pngOf(markup) : new Blob([markup], { type: "image/svg+xml" }),
  );
}
