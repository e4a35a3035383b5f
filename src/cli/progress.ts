const QUIET_MS = 500;
const REDRAW_MS = 100;
const WIDEST_BAR = 30;
const CLEAR_LINE = '\r\x1b[K';

/** A bar on standard error, if that is a terminal and the work takes a while. */
export async function withProgress<Result>(
  work: (onProgress?: (done: number, total: number) => void) => Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === 'dumb') return work();
  let due = performance.now() + QUIET_MS;
  let drawn = false;
  const draw = (done: number, total: number): void => {
    if (performance.now() < due) return;
    due = performance.now() + REDRAW_MS;
    const count = `${done}/${total} files`;
    const width = Math.max(0, Math.min(WIDEST_BAR, (stderr.columns || 80) - count.length - 4));
    stderr.write(`${CLEAR_LINE}[${'#'.repeat((width * done) / total).padEnd(width, '-')}] ${count}`);
    drawn = true;
  };
  try {
    return await work(draw);
  } finally {
    if (drawn) stderr.write(CLEAR_LINE);
  }
}
