import { fstatSync, writeFileSync } from 'node:fs';
import { printable, type TerminalOptions } from '../report/terminal.js';
import { causeOf } from '../source/problems.js';

export const EXIT = { success: 0, findings: 1, error: 2 } as const;

// `print` handles its own errors, and there is nowhere to report those of standard error.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

export function terminalOf(stream: NodeJS.WriteStream): TerminalOptions {
  return { colour: Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== 'dumb' };
}

/** Writes results. A reader that has seen enough and closed the pipe is no error. */
export async function print(data: string | Uint8Array): Promise<void> {
  const { stdout } = process;
  try {
    // To a file, the stream takes a partial write for a whole one, which would cut a patch short on a full disk.
    if (fstatSync(stdout.fd).isFile()) return writeFileSync(stdout.fd, data);
    await new Promise<void>((resolve, reject) => stdout.write(data, (error) => (error ? reject(error) : resolve())));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EPIPE' || code === 'EOF') return;
    throw new Error(`cannot write to standard output: ${causeOf(error)}`, { cause: error });
  }
}

export function complain(message: string): void {
  process.stderr.write(`pasfix: ${printable(message)}\n`);
}
