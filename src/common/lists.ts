/** `count` consecutive whole numbers. */
export function integers(count: number, first = 0): number[] {
  return Array.from({ length: count }, (_, index) => first + index);
}

export function chunks<T>(items: readonly T[], size: number): T[][] {
  return integers(Math.ceil(items.length / size)).map((index) =>
    items.slice(index * size, (index + 1) * size),
  );
}
