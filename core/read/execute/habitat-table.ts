// A table of a habitat's corners, in their order round each edge.
import { invalidInput } from "../../errors.ts";
import { type Corner, type Ring, readHabitat } from "../../study/habitat.ts";
import { quote } from "../../text/wording.ts";
import { parseNumber } from "../table/cells.ts";
import type { PlacedTable } from "../table/combine.ts";
import { coordinateColumns } from "../table/coordinates.ts";
import { normaliseName } from "../table/names.ts";

/** A column `polygon` parts several polygons. Within one, each `ring` after the first is a hole. */
export function habitatOfTable({ plan: { name, separator }, source }: PlacedTable): Ring[] {
  const place = coordinateColumns(source.names) ?? [0, 1];
  const [polygonAt, ringAt] = [/^(poly(gon)?|part|patch)(id)?$/, /^(ring|hole)$/].map((heading) =>
    source.names.findIndex((each) => heading.test(normaliseName(each))),
  );
  const polygons = new Map<string, Map<string, Corner[]>>();
  source.scan((cells, line) => {
    const [x, y] = place.map((column) => parseNumber(cells[column] ?? ""));
    if (x === undefined || y === undefined)
      throw invalidInput(`Line ${line} of ${quote(name)} must give a corner of the habitat as two numbers.`, {
        line,
        table: name,
      });
    const rings = polygons.get(cells[polygonAt]) ?? new Map<string, Corner[]>();
    polygons.set(cells[polygonAt], rings.set(cells[ringAt], rings.get(cells[ringAt]) ?? []));
    rings.get(cells[ringAt])?.push([x, y]);
  });
  return [...polygons.values()].flatMap((rings) => {
    const coordinates = [...rings.values()];
    return readHabitat(separator === "geojson" ? { type: "Polygon", coordinates } : coordinates);
  });
}
