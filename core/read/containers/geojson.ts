// A GeoJSON file's polygons, as a table with a row for each corner.
import { malformed } from "../../errors.ts";
import type { HostLimits } from "../../limits.ts";
import { polygonsIn } from "../../study/habitat.ts";
import { parseList } from "./json-records.ts";
import { emitRow, type Sheet } from "./sheet.ts";

/** A request may hold a polygon too, but does not open with one of GeoJSON's own members. */
export function isGeoJson(opening: string): boolean {
  return (
    /^\s*\{\s*"(type|features|geometry|geometries|coordinates|crs|bbox|name|properties)"\s*:/.test(opening) &&
    /"type"\s*:\s*"(Feature|Geometry|(Multi)?Polygon)|"coordinates"\s*:\s*\[/.test(opening)
  );
}

export function geoJsonSheet(text: string, limits: HostLimits): Sheet {
  const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
  const polygons = polygonsIn(parseList(text, limits)[0]);
  if (polygons.length === 0)
    throw malformed(
      "The GeoJSON file holds no polygon. It can give the habitat, but the detectors must be in a table.",
    );
  return {
    format: "delimited",
    separator: "geojson",
    limits,
    scan(visit) {
      let line = 1;
      if (emitRow(["polygon", "ring", "x", "y"], line++, visit, limits)) return;
      for (const [i, rings] of polygons.entries())
        for (const [j, ring] of listOf(rings).entries())
          for (const corner of listOf(ring))
            if (emitRow([i + 1, j + 1, ...listOf(corner).slice(0, 2)].map(String), line++, visit, limits))
              return;
    },
  };
}
