import { LRUCache } from 'lru-cache';

const DEFAULT_BUDGET = 200_000_000;

/** Keeps what was worked out from a file between analyses, by the file's content id. Never share one between tenants. */
export class ContentCache {
  private readonly entries: LRUCache<string, object>;

  /** The budget is in estimated bytes. */
  constructor(budget = DEFAULT_BUDGET) {
    this.entries = new LRUCache({ maxSize: budget });
  }

  /** `kind` names the computation, so it fixes the type of the value. Without an id nothing is kept. */
  get<T extends object>(
    kind: string,
    contentId: string | undefined,
    compute: () => T,
    sizeOf: (value: T) => number,
  ): T {
    if (contentId === undefined) return compute();
    const key = `${kind} ${contentId}`;
    const kept = this.entries.get(key) as T | undefined;
    if (kept) return kept;
    const value = compute();
    this.entries.set(key, value, { size: Math.ceil(sizeOf(value)) + key.length });
    return value;
  }
}
