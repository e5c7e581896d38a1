export { spatialCapture } from "./spatial-capture.ts";
