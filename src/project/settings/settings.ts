export type Severity = 'error' | 'warning' | 'suggestion';
export type Preset = 'recommended' | 'all';

/** The contents of `.github/initlint.yml`. */
export interface Settings {
  readonly preset: Preset;
  readonly rules: Readonly<Record<string, Severity | 'off'>>;
  readonly ignore: readonly string[];
  readonly maxComments: number;
  readonly drafts: boolean;
  readonly failOn: Severity | 'never';
}

export const SETTINGS_PATH = '.github/initlint.yml';

export const DEFAULT_SETTINGS: Settings = {
  preset: 'recommended',
  rules: {},
  ignore: [],
  maxComments: 25,
  drafts: false,
  failOn: 'never',
};

/** Of one file's wrong settings, only this many are named. */
export const MAX_PROBLEMS_PER_FILE = 20;

/** A wrong setting. The review goes on without it. */
export interface SettingProblem {
  readonly path: string;
  readonly line: number;
  readonly message: string;
}

/** What settings and suppressions know of a rule. */
export interface RuleIdentity {
  readonly id: string;
  /** Ids that other analyzers give the same finding, such as IDE0017. */
  readonly peerIds: readonly string[];
}
