export const fieldOf = (name, kind, more = {}) => ({
  name,
  label: name,
  description: "",
  kind,
  required: true,
  entry: "Sample",
  ...more,
});

export const caught = fieldOf("caught", "list", { whole: true });
export const released = fieldOf("released", "list", { required: false });
export const lastSeen = fieldOf("lastSeen", "triangle");
export const cohorts = fieldOf("recoveries", "rows");
