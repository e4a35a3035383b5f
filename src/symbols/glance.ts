import { readDirective } from '../syntax/directive.js';

const IMPLEMENTATION = /\n[ \t]*implementation[ \t]*[\r\n]/gi;
const INCLUDE = /\{\$i(?:nclude)?\b[^}]*\}|\(\*\$i(?:nclude)?\b[^]*?\*\)/gi;
const WORD_PART = /\w/;
/** What can follow the name of a new type: its `=`, its parameters, a comment or a directive. */
const AFTER_TYPE_NAME = /[\0- ]*(?:[=<{/]|\(\*)/y;

/** The last such line, since an earlier one may be in a comment. */
function interfaceEnd(text: string): number {
  let end = text.length;
  while (IMPLEMENTATION.test(text)) end = IMPLEMENTATION.lastIndex;
  return end;
}

/** Tells from a file's raw text, many times faster than outlining it, which names it does not offer to other units. */
export class Glance {
  /** The files that its interface may include. */
  readonly includes: string[] = [];
  private readonly lowerCase: string;

  constructor(text: string) {
    const shown = text.slice(0, interfaceEnd(text));
    this.lowerCase = shown.toLowerCase();
    for (const { 0: written, index: start } of shown.matchAll(INCLUDE)) {
      const directive = readDirective(shown, { start, end: start + written.length });
      if (directive.kind === 'include') this.includes.push(directive.file);
    }
  }

  mayDeclare(name: string, asType: boolean): boolean {
    if (!/^\w+$/.test(name)) return true;
    const text = this.lowerCase;
    for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
      const end = (AFTER_TYPE_NAME.lastIndex = at + name.length);
      const endsThere = asType ? AFTER_TYPE_NAME.test(text) : !WORD_PART.test(text.charAt(end));
      if (endsThere && !WORD_PART.test(text.charAt(at - 1))) return true;
    }
    return false;
  }
}
