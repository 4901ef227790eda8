/** Counted in characters of text handled. */
const MAX_WORK = 30_000_000;

/** Bounds the work on one project, over all of its builds. What comes after it is spent is unknown. */
export class Budget {
  private left = MAX_WORK;

  /** Whether the work may still be done. */
  spend(work: number): boolean {
    this.left -= work;
    return this.left >= 0;
  }
}
