/**
 * A copy of a slice, for keeping in a cache. V8 keeps a file's whole text alive for as long as a long slice of it is.
 */
export function detached(slice: string): string {
  return slice.length < 13 ? slice : Buffer.from(slice).toString();
}
