import { decode } from '../syntax/decode.js';
import { UnreadableFile } from '../syntax/limits.js';
import type { SettingProblem } from './settings/settings.js';
import type { Snapshot } from './snapshot.js';

export type ReportProblem = (problem: SettingProblem) => void;

/** The text of a configuration file. One that cannot be read is reported and counts as absent. */
export function readText(snapshot: Snapshot, path: string, report?: ReportProblem): string | undefined {
  try {
    const bytes = snapshot.read(path);
    return bytes && decode(bytes).text;
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    report?.({ path, line: 1, message: `This file is ignored: ${error.message}.` });
    return undefined;
  }
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n?|\n/);
}
