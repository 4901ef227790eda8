import type { Finding } from '../engine/analysis.js';
import { digest, markOf, type Mark, type Marker } from './marker.js';
import type { Place } from './placement.js';

export interface EarlierComment extends Marker {
  readonly id: number;
  readonly body: string;
  /** Its lines at the head commit; undefined once it is outdated. */
  readonly place: Place | undefined;
  /** Neither hidden nor resolved. */
  readonly isOpen: boolean;
}

/** What initlint itself has posted on a pull request. */
export interface History<Comment extends EarlierComment = EarlierComment> {
  readonly comments: readonly Comment[];
  readonly reviews: readonly Marker[];
}

/**
 * Pairs each finding with the post that reported it. A mark for a file that has left the pull request, as the old name
 * of a renamed file does, passes to the same site in another file.
 */
export function matchPosts<Post extends Marker>(
  findings: readonly Finding[],
  posts: readonly Post[],
  changedPaths: Iterable<string>,
): Map<Finding, Post> {
  const changedFiles = new Set([...changedPaths, ...findings.map((finding) => finding.path)].map(digest));
  const unclaimed = posts.flatMap((post) => post.marks.map((mark) => ({ post, mark })));
  const marked = findings.map((finding) => ({ finding, own: markOf(finding) }));
  const matches = new Map<Finding, Post>();

  const claim = (fits: (earlier: Mark, own: Mark) => boolean): void => {
    for (const { finding, own } of marked.filter((each) => !matches.has(each.finding))) {
      const index = unclaimed.findIndex(
        ({ mark }) => mark.rule === own.rule && mark.site === own.site && fits(mark, own),
      );
      const [claimed] = index < 0 ? [] : unclaimed.splice(index, 1);
      if (claimed) matches.set(finding, claimed.post);
    }
  };
  claim((earlier, own) => earlier.file === own.file);
  claim((earlier) => !changedFiles.has(earlier.file));
  return matches;
}
