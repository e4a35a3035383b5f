import { existsSync } from 'node:fs';
import yargs, { type Argv, type Options } from 'yargs';
import manifest from '../../package.json' with { type: 'json' };
import { formatNames } from '../report/formats.js';

type Given = string | string[];
const all = (given: Given): string[] => [given].flat();
const last = (given: Given): string => all(given).at(-1)!;

function valued(describe: string, coerce: (given: Given) => unknown = last): Options {
  return { type: 'string', requiresArg: true, describe, coerce };
}

function ruleNames(given: Given): string[] {
  // PowerShell passes an unquoted a,b on as "a b".
  const names = all(given).flatMap((list) => list.match(/[^\s,]+/g) ?? []);
  if (names.length === 0) throw new Error('--rules must name at least one rule');
  return names;
}

function jobCount(given: Given): number {
  if (!/^[1-9]\d*$/.test(last(given))) throw new Error(`--jobs must be a whole number from 1, not "${last(given)}"`);
  return Number(last(given));
}

const COMMON: Record<string, Options> = {
  rules: valued('Run these rules only, as a,b', ruleNames),
  unsafe: { type: 'boolean', describe: 'Also make the fixes that rest on a stated assumption' },
  changed: { type: 'string', coerce: last, describe: 'Only files that differ in git from this commit, or from HEAD' },
  encoding: valued('Encoding of files with no byte-order mark'),
  'search-path': valued('Folder of units to read as context; may be repeated', all),
  config: valued('File to use in place of the nearest pasfix.json'),
  transform: valued('Module with a rule of your own; may be repeated', all),
  'stdin-path': valued('With - as PATH, the file that standard input stands for'),
  jobs: valued('Number of threads', jobCount),
};

const IGNORE_WHITESPACE: Record<string, Options> = {
  'ignore-whitespace': { type: 'boolean', alias: 'w', describe: 'Hide changes of indentation; for reading only' },
};

const FIX: Record<string, Options> = {
  interactive: { type: 'boolean', alias: 'i', describe: 'Ask before each fix' },
  'ignore-whitespace': { ...IGNORE_WHITESPACE['ignore-whitespace'], implies: 'interactive' },
};

const CHECK: Record<string, Options> = {
  format: { ...valued('Form of the report'), choices: formatNames },
  baseline: valued('Report only findings that this file does not list'),
  'write-baseline': { ...valued('Record all findings in this file'), conflicts: ['baseline', 'changed', 'format'] },
};

const PATHS =
  'A PATH is a file, a folder, a glob, a project (.dproj .groupproj .dpk .lpi .lpk) or - for standard input.';

/** Undefined if help or the version was asked for, and has been printed. Throws on wrong usage. */
export function parseOptions(args: readonly string[]): { options: object; words: string[] } | undefined {
  // Operands are left undeclared, because yargs drops "-" from declared ones.
  const command = (usage: string, options: Record<string, Options>) => (parser: Argv) =>
    parser.usage(`pasfix ${usage}`).options(options);
  const diff = { ...COMMON, ...IGNORE_WHITESPACE };
  // yargs takes a last "help" for a command, but many projects have such a folder.
  const words = args.map((word, index) => (index > 0 && word === 'help' && existsSync(word) ? './help' : word));
  const parsed = yargs(words)
    .scriptName('pasfix')
    .usage(`pasfix [COMMAND] PATH...\n\n${manifest.description}.\n\n${PATHS}`)
    .locale('en')
    .parserConfiguration({ 'parse-positional-numbers': false, 'dot-notation': false, 'boolean-negation': false })
    .command('$0', false, (parser) => parser.options(diff))
    .command('diff', 'Print the fixes as a patch and write nothing (the default)', command('diff PATH...', diff))
    .command('fix', 'Rewrite the files in place', command('fix PATH...', { ...COMMON, ...FIX }))
    .command('check', 'List findings; exit with 1 if there are any', command('check PATH...', { ...COMMON, ...CHECK }))
    .command('rules', 'List the rules', command('rules', {}))
    .command('explain', 'Show a rule with an example and its reasons', command('explain RULE', {}))
    .version(manifest.version)
    .alias('help', 'h')
    .strictOptions()
    .exitProcess(false)
    .fail((message, error) => {
      throw new Error(`${(message ?? error.message).replace(/\s+/g, ' ')} (see pasfix --help)`);
    })
    .parseSync();
  if (parsed.help || parsed.version) return undefined;
  return { options: parsed, words: parsed._.map(String) };
}
