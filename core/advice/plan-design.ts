/** The design that an input for a plan names, or else implies. It is apart so that a page can load it alone. */
export function planDesign({
  design,
  density,
  occasions,
}: Record<string, unknown>): "two-sample" | "repeated" | "spatial" {
  if (design !== undefined) return design === "spatial" || design === "repeated" ? design : "two-sample";
  if (density !== undefined) return "spatial";
  return occasions === undefined ? "two-sample" : "repeated";
}
