// The polygons within which animals can live.
import { invalidInput, type RecaptureError, tooLarge } from "../errors.ts";
import { type MessageText, msg } from "../text/message.ts";
import { formatCount, quote } from "../text/wording.ts";

export type Corner = readonly [x: number, y: number];

/** A closed line, whose first corner is not repeated. An outer edge runs anticlockwise, and a hole's clockwise. */
export type Ring = readonly Corner[];

/** A judgement: a coast needs far fewer, and each one is tested against many points. */
const MAX_CORNERS = 50_000;

/** Positive for a ring that runs anticlockwise. */
export function signedArea(ring: Ring): number {
  const [x0, y0] = ring[0];
  let twice = 0;
  for (let i = 2; i < ring.length; i++)
    twice += (ring[i - 1][0] - x0) * (ring[i][1] - y0) - (ring[i][0] - x0) * (ring[i - 1][1] - y0);
  return twice / 2;
}

/** Whether the rings wind round a point. Polygons may overlap. */
export function inHabitat(rings: readonly Ring[], x: number, y: number): boolean {
  let winding = 0;
  for (const ring of rings) {
    let [x0, y0] = ring[ring.length - 1];
    for (const [x1, y1] of ring) {
      if (y0 <= y !== y1 <= y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0)) winding += y1 > y0 ? 1 : -1;
      [x0, y0] = [x1, y1];
    }
  }
  return winding > 0;
}

/** Whether two edges cross. Of a very long ring, only the last edges are tried against all the others. */
function crossesItself(ring: Ring): boolean {
  const side = (a: Corner, b: Corner, c: Corner): number => Math.sign(signedArea([a, b, c]));
  const { length } = ring;
  for (let i = Math.max(0, length - Math.ceil(500_000 / length)); i < length; i++) {
    const [a, b] = [ring[i], ring[(i + 1) % length]];
    for (let j = 0; j < i; j++) {
      const [c, d] = [ring[j], ring[j + 1]];
      if (side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0) return true;
    }
  }
  return false;
}

/** The polygons of any GeoJSON object, each as its list of rings. */
export function polygonsIn(json: unknown, depth = 0): unknown[] {
  const { type, coordinates, geometry, features, geometries } = Object(json);
  if (type === "Polygon") return [coordinates];
  if (type === "MultiPolygon") return Array.isArray(coordinates) ? coordinates : [];
  const parts: unknown = features ?? geometries ?? (geometry && [geometry]);
  return Array.isArray(parts) && depth < 4 ? parts.flatMap((part) => polygonsIn(part, depth + 1)) : [];
}

/** Reads a list of corners, as pairs or as the rows of a table, or GeoJSON. */
export function readHabitat(json: unknown, field = "habitat"): Ring[] {
  const fault = (text: MessageText): RecaptureError => invalidInput(text, { field });
  let corners = 0;

  function cornerOf(given: unknown, i: number): Corner {
    if (++corners > MAX_CORNERS)
      throw tooLarge(
        `The habitat has more than the limit of ${formatCount(MAX_CORNERS)} corners. Simplify its outline.`,
        { field },
      );
    const row = Object(given);
    const [x, y] = Array.isArray(given) ? given : [row.x ?? row.longitude, row.y ?? row.latitude];
    if (Math.abs(x) <= 1e9 && Math.abs(y) <= 1e9 && typeof x === "number" && typeof y === "number")
      return [x, y];
    throw fault(
      `Corner ${i + 1} of the habitat is ${quote(given)}, but it must be two numbers, such as [120, 30].`,
    );
  }

  function ringOf(given: unknown, place: number): Ring {
    const all = Array.isArray(given) ? given.map(cornerOf) : [];
    const ring = all.filter(
      ([x, y], i) => x !== all[(i + 1) % all.length][0] || y !== all[(i + 1) % all.length][1],
    );
    // Mapping programs leave tiny loops, which do no harm.
    if (Array.isArray(json) && crossesItself(ring))
      throw fault(
        "The outline of the habitat crosses itself. Give its corners in their order round the edge. A grid of points, such as a mask of secr, is no outline.",
      );
    const area = ring.length < 3 ? 0 : signedArea(ring);
    if (area === 0)
      throw fault(
        "The habitat has an outline that encloses no area. Give three or more corners, in their order round the edge.",
      );
    return area > 0 === (place === 0) ? ring : ring.reverse();
  }

  const polygons = Array.isArray(json) ? [Array.isArray(json[0]?.[0]) ? json : [json]] : polygonsIn(json);
  if (polygons.length === 0 || !polygons.every(Array.isArray))
    throw fault(
      msg`"${field}" holds no polygon. Give a list of corners, such as ${"[[0, 0], [500, 0], [250, 400]]"}, or a GeoJSON Polygon or MultiPolygon.`,
    );
  return polygons.flatMap((rings) => rings.map(ringOf));
}

/** Each outer ring with the holes that follow it. */
export function polygonsOf(rings: readonly Ring[]): Ring[][] {
  const polygons: Ring[][] = [];
  for (const ring of rings) {
    if (signedArea(ring) > 0) polygons.push([]);
    polygons.at(-1)?.push(ring);
  }
  return polygons;
}
