export const MAX_FILE_BYTES = 5_000_000;
export const MAX_PARSE_MS = 10_000;
export const MAX_INITIALIZER_DEPTH = 200;
/** Past this much C#, other files are not read and only rules that need none run. */
export const MAX_SNAPSHOT_BYTES = 1_000_000_000;

/** A file that cannot be reviewed. The message is the reason shown to users; other files go on. */
export class UnreadableFile extends Error {}
