/** One line of `initlint doctor`. A note is worth knowing, and stops no review. */
export type CheckResult =
  | { readonly level: 'ok'; readonly text: string }
  | { readonly level: 'note' | 'fail'; readonly text: string; readonly remedy: string };

export function passed(text: string): CheckResult {
  return { level: 'ok', text };
}

export function noted(text: string, remedy: string): CheckResult {
  return { level: 'note', text, remedy };
}

export function failed(text: string, remedy: string): CheckResult {
  return { level: 'fail', text, remedy };
}

export function withoutPassword(url: string): string {
  return url.replace(/\/\/[^/]*@/, '//').replace(/\?.*/, '');
}
