import type { Analysis } from '../../engine/analysis.js';

/** Paths in the analysis are relative to the current folder. */
export type Reporter = (analysis: Analysis) => string;

export const REPORTERS = {
  text: async () => (await import('./text.js')).textReport,
  json: async () => (await import('./json.js')).jsonReport,
  sarif: async () => (await import('./sarif.js')).sarifReport,
  github: async () => (await import('./github.js')).githubReport,
  rdjson: async () => (await import('./rdjson.js')).rdjsonReport,
} satisfies Record<string, () => Promise<Reporter>>;

export type Format = keyof typeof REPORTERS;
