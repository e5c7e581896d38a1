/** The size of each unit in square metres. */
export const SQUARE_METRES_IN_UNIT = { ha: 1e4, km2: 1e6 } as const;

export type AreaUnit = keyof typeof SQUARE_METRES_IN_UNIT;
