// What the fuzz, survey and bench commands share.
import yargs from 'yargs';
import { hideBin } from 'yargs/helpers';

/** Parses the command line as `define` says and runs `main`, which may return an exit code. An error exits with 2. */
export async function runCommand(usage, define, main) {
  try {
    const parser = yargs(hideBin(process.argv)).usage(usage).version(false).strictOptions().fail(false);
    const args = await define(parser.parserConfiguration({ 'parse-positional-numbers': false })).parse();
    process.exitCode = await main(args);
  } catch (error) {
    console.error(error.message);
    process.exitCode = 2;
  }
}

/** A yargs option that takes a whole number. */
export function wholeNumber(name, describe, initial) {
  return { describe, default: initial, requiresArg: true, coerce: (value) => toWholeNumber(`--${name}`, value) };
}

export function toWholeNumber(what, value) {
  if (!/^\d+$/.test(`${value}`)) throw new Error(`${what} must be a whole number, not "${value}"`);
  return Number(value);
}
