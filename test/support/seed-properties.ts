import fc from "fast-check";

// Every run tries the same cases. Set PROPERTY_SEED and PROPERTY_RUNS to look further.
fc.configureGlobal({
  seed: Number(process.env.PROPERTY_SEED ?? 1),
  numRuns: Number(process.env.PROPERTY_RUNS ?? 100),
});
