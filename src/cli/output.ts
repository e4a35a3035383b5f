import { printable, type TerminalOptions } from '../report/terminal.js';
import { causeOf } from '../source/problems.js';

export const EXIT = { success: 0, findings: 1, error: 2 } as const;

// `print` handles its own errors, and there is nowhere to report those of standard error.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

export function terminalOf(stream: NodeJS.WriteStream): TerminalOptions {
  return { colour: Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== 'dumb' };
}

/** Writes results. A reader that has seen enough and closed the pipe is no error. */
export function print(data: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    if (data.length === 0) return resolve();
    process.stdout.write(data, (error?: NodeJS.ErrnoException | null) => {
      if (!error || error.code === 'EPIPE' || error.code === 'EOF') resolve();
      else reject(new Error(`cannot write to standard output: ${causeOf(error)}`));
    });
  });
}

export function complain(message: string): void {
  process.stderr.write(`pasfix: ${printable(message)}\n`);
}
