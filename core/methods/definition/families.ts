/** In the order of the manual. Each is also a folder of methods. */
export const FAMILIES = {
  "two-sample": "Two samples",
  closed: "Closed population",
  spatial: "Density from known places",
  "single-release": "One release, several catches",
  open: "Open population",
  recoveries: "Ring recoveries",
  fates: "Known fates",
  checks: "Tests of assumptions",
} as const;

export type Family = keyof typeof FAMILIES;
