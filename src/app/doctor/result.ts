/** One line of `initlint doctor`. A note is worth knowing, and stops no review. */
export type Diagnosis =
  | { readonly level: 'ok'; readonly text: string }
  | { readonly level: 'note' | 'fail'; readonly text: string; readonly remedy: string };

export function passed(text: string): Diagnosis {
  return { level: 'ok', text };
}

export function noted(text: string, remedy: string): Diagnosis {
  return { level: 'note', text, remedy };
}

export function failed(text: string, remedy: string): Diagnosis {
  return { level: 'fail', text, remedy };
}

export function withoutPassword(url: string): string {
  return url.replace(/\/\/[^/]*@/, '//').replace(/\?.*/, '');
}
