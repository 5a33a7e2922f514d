/** One value for each ear: 0 is left, 1 is right. */
export const eachEar = <T>(make: (side: 0 | 1) => T): [T, T] => [make(0), make(1)];
