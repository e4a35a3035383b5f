import type { FormatName } from '../report/formats.js';

const COMMANDS = ['diff', 'fix', 'check', 'rules', 'explain'] as const;

export interface Request {
  readonly command: (typeof COMMANDS)[number];
  readonly operands: readonly string[];
  readonly rules?: readonly string[];
  readonly unsafe?: boolean;
  readonly encoding?: string;
  readonly jobs?: number;
  readonly searchPath?: readonly string[];
  readonly transform?: readonly string[];
  readonly config?: string;
  /** Empty if the flag has no value. */
  readonly changed?: string;
  readonly stdinPath?: string;
  readonly ignoreWhitespace?: boolean;
  readonly interactive?: boolean;
  readonly format?: FormatName;
  readonly baseline?: string;
  readonly writeBaseline?: string;
}

const needsParsing = (word: string): boolean => word.startsWith('-') || word === 'help';

/** Undefined if help or the version was asked for, and has been printed. Throws on wrong usage. */
export async function parseArguments(args: readonly string[]): Promise<Request | undefined> {
  // Loading yargs would add about a twentieth to the time that one file takes.
  const parsed = args.some(needsParsing)
    ? (await import('./options.js')).parseOptions(args)
    : { options: {}, words: args };
  if (!parsed) return undefined;
  const { options, words } = parsed;
  const named = COMMANDS.find((name) => name === words[0]);
  const request: Request = { ...options, command: named ?? 'diff', operands: words.slice(named ? 1 : 0) };
  const mistake = mistakeIn(request);
  if (mistake) throw new Error(`${mistake} (see pasfix --help)`);
  return request;
}

function mistakeIn({ command, operands, changed, stdinPath, interactive }: Request): string | false {
  if (command === 'rules') return operands.length > 0 && 'rules takes no arguments';
  if (command === 'explain') return operands.length !== 1 && 'explain takes the name of one rule';
  if (operands.includes('')) return 'a PATH is empty';
  if (operands.includes('-')) {
    return (
      (operands.length > 1 || changed !== undefined || !!interactive) &&
      '- goes with no other PATH, --changed or --interactive'
    );
  }
  if (stdinPath !== undefined) return '--stdin-path needs - as the PATH';
  return operands.length === 0 && changed === undefined && 'name a file, folder or project, or . for this folder';
}
