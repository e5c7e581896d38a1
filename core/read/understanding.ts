/** How a file was read, so that its sender can check that we saw what they meant. */
export interface Understanding {
  shape: "log" | "grid" | "histories" | "inp" | "counts";
  /** All of the below in a sentence or two. */
  summary: string;
  /** Every column in order, with what it was taken for; `ignored` if it was not used. */
  columns: { name: string; role: string }[];
  /** Null for a table of counts, which does not follow individuals. */
  animals: number | null;
  samples: { time: number; label?: string }[];
}
