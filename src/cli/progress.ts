export interface Progress {
  readonly update: (done: number, total: number) => void;
  readonly clear: () => void;
}

interface Terminal {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

const FIRST_SHOWN_MS = 500;
const REDRAW_MS = 100;
const ERASE_LINE = '\r\x1b[K';

/** One line that counts files. It shows only on a terminal, and only once the wait is long enough to notice. */
export function progressLine(
  terminal: Terminal,
  kind = process.env.TERM,
  now = (): number => performance.now(),
): Progress {
  const canRedraw = terminal.isTTY === true && kind !== 'dumb';
  let nextDraw = now() + FIRST_SHOWN_MS;
  let isShown = false;
  return {
    update: (done, total) => {
      if (!canRedraw || now() < nextDraw) return;
      terminal.write(`${ERASE_LINE}Checking ${done} of ${total} files`);
      nextDraw = now() + REDRAW_MS;
      isShown = true;
    },
    clear: () => {
      if (isShown) terminal.write(ERASE_LINE);
    },
  };
}
