/** The items that are left when each of the allowance has cancelled one with its key. */
export function surplus<T>(items: T[], allowance: T[], keyOf: (item: T) => string = String): T[] {
  const left = new Map<string, number>();
  for (const key of allowance.map(keyOf)) left.set(key, (left.get(key) ?? 0) + 1);
  return items.filter((item) => {
    const count = left.get(keyOf(item)) ?? 0;
    left.set(keyOf(item), count - 1);
    return count <= 0;
  });
}
