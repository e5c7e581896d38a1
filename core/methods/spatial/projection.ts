// Brings coordinates to metres on a plane.

import { ambiguousInput } from "../../errors.ts";
import {
  COORDINATE_UNITS,
  type Coordinates,
  type CoordinateUnit,
  couldBeDegrees,
  medianSpacing,
  SPACING,
} from "../../study/detectors.ts";
import type { Corner } from "../../study/habitat.ts";
import { msg } from "../../text/message.ts";

/** The semi-major axis in metres, and the squared eccentricity, of the WGS 84 ellipsoid. */
const [AXIS, ECCENTRICITY2] = [6_378_137, 0.00669437999014];
const RADIANS = Math.PI / 180;

function earthCentred(longitude: number, latitude: number): [number, number, number] {
  const [λ, φ] = [longitude * RADIANS, latitude * RADIANS];
  const N = AXIS / Math.sqrt(1 - ECCENTRICITY2 * Math.sin(φ) ** 2);
  return [
    N * Math.cos(φ) * Math.cos(λ),
    N * Math.cos(φ) * Math.sin(λ),
    N * (1 - ECCENTRICITY2) * Math.sin(φ),
  ];
}

/**
 * Metres east and north of the middle of the detectors. This is the stereographic projection, which keeps shapes. It
 * stretches distances by 0.006% at 100 km from the middle, and by 0.6% at 1,000 km.
 */
function localProjection({ x, y }: Coordinates): (corner: Corner) => Corner {
  const mean = (values: Float64Array, of: (radians: number) => number): number =>
    values.reduce((total, degrees) => total + of(degrees * RADIANS), 0) / values.length;
  // A mean of directions is right on both sides of the 180th meridian.
  const [λ, φ] = [Math.atan2(mean(x, Math.sin), mean(x, Math.cos)), mean(y, Number)];
  const origin = earthCentred(λ / RADIANS, φ / RADIANS);
  return ([longitude, latitude]) => {
    const [dx, dy, dz] = earthCentred(longitude, latitude).map((value, i) => value - origin[i]);
    const outward = Math.cos(λ) * dx + Math.sin(λ) * dy;
    const up = Math.cos(φ) * outward + Math.sin(φ) * dz;
    const scale = 1 / Math.max(1e-3, 1 + up / (2 * AXIS));
    return [
      scale * (Math.cos(λ) * dy - Math.sin(λ) * dx),
      scale * (Math.cos(φ) * dz - Math.sin(φ) * outward),
    ];
  };
}

function unclearUnit(message: ReturnType<typeof msg>): Error {
  const choices = Object.entries(COORDINATE_UNITS).map(([value, label]) => ({ value, label }));
  return ambiguousInput(message, { field: "coordinateUnit", choices });
}

/** What takes a point in the detectors' coordinates to metres. `stated` overrides the unit that the data name. */
export function projectionOf(coordinates: Coordinates, stated?: CoordinateUnit): (corner: Corner) => Corner {
  const { x, y } = coordinates;
  const unit = stated ?? coordinates.unit;
  if (unit === "km") return ([east, north]) => [1000 * east, 1000 * north];
  if (unit === "degrees") {
    const at = x.findIndex((_, i) => !couldBeDegrees([x[i], y[i]]));
    if (at < 0) return localProjection(coordinates);
    throw unclearUnit(
      msg`A detector has the longitude ${x[at]} and the latitude ${y[at]}, which is no place on Earth. Are the two swapped? [If they are not degrees, set "coordinateUnit".]`,
    );
  }
  if (!unit && medianSpacing(coordinates) < SPACING.least) {
    const seem = x.every((_, i) => couldBeDegrees([x[i], y[i]]) || couldBeDegrees([y[i], x[i]]))
      ? "degrees"
      : "kilometres";
    throw unclearUnit(
      msg`The coordinates seem to be ${seem}, such as ${x[0]} and ${y[0]}. Taken as metres, they put the detectors less than ${100 * SPACING.least} cm apart. [Set "coordinateUnit", or name the columns longitude and latitude if that is what they are.]`,
    );
  }
  return (corner) => corner;
}
