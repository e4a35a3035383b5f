// Turns routines into text in one author's style.

const KEYWORDS =
  /\b(begin|end|if|then|else|try|finally|except|for|to|while|with|do|repeat|until|case|of|var|raise|nil|not|procedure|function)\b/g;
const CALLS = /\b(Free|FreeAndNil|Create|Assigned|Exit|Result|Report|Item)\b/g;
const TRAILING_COMMENTS = ['// TODO check', '{ as before }', '(* see above *)', "// don't Free here", '{ end; try }'];
const LINE_COMMENTS = [['// Report.Free;'], ['{ clean up }'], ['{ two lines,', '  with a finally }'], ['(* Exit; *)']];

export function chooseStyle(dice, odd) {
  const sometimes = (share, value) => (dice.chance(odd ? 50 : share) ? value : 0);
  return {
    indent: dice.weighted([
      [odd ? 2 : 16, '  '],
      [2, '    '],
      [1, '\t'],
      [1, ' '],
    ]),
    beginOnSameLine: dice.chance(25),
    upperCaseKeywords: dice.chance(odd ? 30 : 4),
    // The rest are percentages.
    needlessBegin: sometimes(20, 60),
    noLastSemicolon: sometimes(10, 60),
    joinedLines: sometimes(4, 30),
    mixedCase: sometimes(10, 30),
    comments: sometimes(30, 15),
    blankLines: sometimes(25, 15),
  };
}

const suffixed = (lines, suffix) => [...lines.slice(0, -1), lines.at(-1) + suffix];
const isMarker = (statement) => statement.kind === 'conditional' || statement.kind === 'label';

export class Layout {
  #dice;
  #style;

  constructor(dice, style) {
    this.#dice = dice;
    this.#style = style;
  }

  /** The text of top-level declarations: lines as they stand, and routines. */
  text(declarations) {
    const lines = declarations.flatMap((item) => [...(Array.isArray(item) ? item : this.#routine(item)), '']);
    return lines.flatMap((line) => this.#decorate(this.#recase(line))).join('\n');
  }

  #routine({ heading, labels, locals, nested, body }) {
    const variables = [...locals].map(([name, type]) => `${name}: ${type};`);
    return [
      `${heading};`,
      ...(labels.length > 0 ? [`label ${labels.join(', ')};`] : []),
      ...(variables.length > 0 ? ['var', ...this.#indented(variables)] : []),
      ...nested.flatMap((routine) => this.#indented(this.#routine(routine))),
      'begin',
      ...this.#block(body),
      'end;',
    ];
  }

  #sometimes(trait) {
    return this.#style[trait] > 0 && this.#dice.chance(this.#style[trait]);
  }

  #indented(lines) {
    return lines.map((line) => this.#style.indent + line);
  }

  #block(body) {
    const lines = this.#list(body);
    if (lines.at(-1)?.endsWith(';') && this.#sometimes('noLastSemicolon')) lines.push(lines.pop().slice(0, -1));
    return this.#indented(lines);
  }

  #list(body) {
    const lines = [];
    for (const statement of body) {
      const next = isMarker(statement) ? this.#statement(statement) : suffixed(this.#statement(statement), ';');
      if (lines.length > 0 && this.#sometimes('joinedLines')) next[0] = `${lines.pop()} ${next[0]}`;
      lines.push(...next);
    }
    return lines;
  }

  #branch(head, body, beforeElse = false) {
    const [first] = body;
    const wouldTakeElse = beforeElse && (first?.kind === 'if' || first?.kind === 'headed');
    if (body.length === 1 && !isMarker(first) && !wouldTakeElse && !this.#sometimes('needlessBegin')) {
      const lines = this.#statement(first);
      return lines.length === 1 && this.#dice.chance(35) ? [`${head} ${lines[0]}`] : [head, ...this.#indented(lines)];
    }
    return [...(this.#style.beginOnSameLine ? [`${head} begin`] : [head, 'begin']), ...this.#block(body), 'end'];
  }

  #statement(statement) {
    if (typeof statement === 'string') return [statement];
    const { body, otherwise } = statement;
    switch (statement.kind) {
      case 'if':
        return [
          ...this.#branch(`if ${statement.condition} then`, body, otherwise !== undefined),
          ...(otherwise ? this.#branch('else', otherwise) : []),
        ];
      case 'headed':
        return this.#branch(statement.head, body);
      case 'repeat':
        return ['repeat', ...this.#block(body), `until ${statement.condition}`];
      case 'case':
        return [
          `case ${statement.selector} of`,
          ...statement.branches.flatMap((arm, value) => this.#indented(suffixed(this.#branch(`${value}:`, arm), ';'))),
          ...(otherwise ? ['else', ...this.#block(otherwise)] : []),
          'end',
        ];
      case 'try':
        return ['try', ...this.#block(body), statement.word, ...this.#block(statement.handler), 'end'];
      case 'conditional': {
        const directive = this.#dice.chance(90) ? (text) => `{$${text}}` : (text) => `(*$${text}*)`;
        return [
          directive(this.#dice.pick(['IFDEF EXTRA', 'IFDEF EXTRA', 'IFNDEF EXTRA'])),
          ...this.#list(body),
          ...(otherwise ? [directive('ELSE'), ...this.#list(otherwise)] : []),
          directive('ENDIF'),
        ];
      }
      case 'label':
        return [`${statement.name}:`];
    }
  }

  #recase(line) {
    const recaseCode = (code) =>
      code
        .replace(KEYWORDS, (word) => (this.#style.upperCaseKeywords ? word.toUpperCase() : word))
        .replace(CALLS, (word) => (this.#sometimes('mixedCase') ? word.toLowerCase() : word));
    return line
      .split("'")
      .map((part, index) => (index % 2 === 0 ? recaseCode(part) : part))
      .join("'");
  }

  #decorate(line) {
    if (!/^\s/.test(line)) return [line];
    const above = this.#sometimes('blankLines') ? [''] : [];
    if (!this.#sometimes('comments')) return [...above, line];
    if (this.#dice.chance(60)) return [...above, `${line} ${this.#dice.pick(TRAILING_COMMENTS)}`];
    return [...above, ...this.#dice.pick(LINE_COMMENTS).map((comment) => line.match(/^\s*/)[0] + comment), line];
  }
}
