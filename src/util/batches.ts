/** Splits items into runs, each of which ends as soon as its sizes add up to `fullSize`. */
export function* inBatches<Item>(
  items: Iterable<Item>,
  fullSize: number,
  sizeOf: (item: Item) => number,
): Generator<Item[]> {
  let batch: Item[] = [];
  let size = 0;
  for (const item of items) {
    batch.push(item);
    size += sizeOf(item);
    if (size < fullSize) continue;
    yield batch;
    [batch, size] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}
