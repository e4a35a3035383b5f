import { readDirective } from '../syntax/directive.js';

const KEYWORD_LINE = /\n[ \t]*implementation[ \t]*[\r\n]/i;
const IMPLEMENTATION = /implementation/gi;
const INCLUDE = /\{\$i(?:nclude)?\b[^}]*\}|\(\*\$i(?:nclude)?\b[^]*?\*\)/gi;
const WORD_PART = /\w/;
/** What can follow the name of a new type: its `=`, its parameters, a comment or a directive. */
const AFTER_TYPE_NAME = /[\0- ]*(?:[=<{/]|\(\*)/y;
/** After any other declared name stands a symbol, or in a header perhaps a calling convention. */
const AFTER_NAME = /[\0- ]*[=<{/(:;,)]|(?<=(?:procedure|function|[})])[\0- ]*&?\w+)\b/y;

/** Only the last `implementation` is sure not to be before the keyword, since any may be in a comment. */
export function interfaceOf(unit: string): string {
  if (!KEYWORD_LINE.test(unit)) return unit;
  let end = 0;
  while (IMPLEMENTATION.test(unit)) end = IMPLEMENTATION.lastIndex;
  return unit.slice(0, end);
}

/** Tells from raw text, many times faster than outlining it, which names an interface does not declare. */
export class Glance {
  /** The files that it may include. */
  readonly includes: string[] = [];
  private readonly lowerCase: string;

  constructor(text: string) {
    this.lowerCase = text.toLowerCase();
    for (const { 0: written, index: start } of text.matchAll(INCLUDE)) {
      const directive = readDirective(text, { start, end: start + written.length });
      if (directive.kind === 'include') this.includes.push(directive.file);
    }
  }

  mayDeclare(name: string, asType: boolean): boolean {
    // Every operator is declared under that one name.
    if (name === 'operator' || !/^\w+$/.test(name)) return true;
    const text = this.lowerCase;
    const sequel = asType ? AFTER_TYPE_NAME : AFTER_NAME;
    for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
      sequel.lastIndex = at + name.length;
      if (sequel.test(text) && !WORD_PART.test(text.charAt(at - 1))) return true;
    }
    return false;
  }
}
