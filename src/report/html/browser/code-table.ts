import type { Cell, PageData, PageFinding, Row } from '../data.js';
import type { Make, PageElement } from './dom.js';

export type FindingView = (finding: PageFinding, hideIndentation: boolean) => PageElement;

/** Runs in the browser: a finding's code, beside its fixed form if it has one. */
export function codeTableMaker(make: Make, data: PageData): FindingView {
  const CONTEXT_ROWS = 2;
  const SHORTEST_FOLD = 4;

  function cells(cell: Cell | null, change: string, notes: PageElement[]): PageElement[] {
    if (!cell) return [make('td', { class: 'line-number absent' }), make('td', { class: 'absent' })];
    const line = data.lines[cell[1]]!;
    const runs = line.map(([text, style]) => (style ? make('span', { class: style }, text) : text));
    const code = make('td', { class: `code ${change}` }, make('code', {}, ...runs), ...notes);
    // A line that wraps goes on under its own start, or the nesting would be lost.
    const indent = /^[ \t]*/.exec(line[0]?.[0] ?? '')![0].replace(/ {0,3}\t/g, '    ');
    code.style.setProperty('--indent', `${indent.length}ch`);
    return [make('td', { class: `line-number ${change}` }, String(cell[0])), code];
  }

  return (finding, hideIndentation) => {
    const { rows, related } = finding;
    const isDiff = rows.some(([, , after]) => after);
    const isChanged = ([change]: Row): boolean => change === 'edit' || (change === 'indent' && !hideIndentation);
    const notesOn = ([, before]: Row): string[] =>
      related.filter(({ line }) => line === before?.[0]).map(({ message }) => message);
    const isFlagged = ([, before]: Row): boolean => before?.[0] === finding.line;
    const divider = (content: PageElement | string): PageElement =>
      make('tr', { class: 'divider' }, make('td', { colspan: isDiff ? '4' : '2' }, content));

    function rowElement(row: Row): PageElement {
      const [, before, after] = row;
      const notes = notesOn(row).map((note) => make('span', { class: 'note' }, note));
      return make(
        'tr',
        isFlagged(row) ? { class: 'flagged' } : {},
        ...cells(before, isChanged(row) ? 'removed' : 'kept', notes),
        ...(isDiff ? cells(after, isChanged(row) ? 'added' : 'kept', []) : []),
      );
    }

    function fold(folded: Row[]): PageElement[] {
      if (folded.length < SHORTEST_FOLD) return folded.map(rowElement);
      const kind = folded.some(([change]) => change === 'indent') ? 're-indented' : 'unchanged';
      const button = make('button', { type: 'button' }, `Show ${folded.length} ${kind} lines`);
      const placeholder = divider(button);
      button.addEventListener('click', () => {
        const elements = folded.map(rowElement);
        placeholder.replaceWith(...elements);
        elements[0]!.setAttribute('tabindex', '-1');
        elements[0]!.focus();
      });
      return [placeholder];
    }

    const matters = rows.map((row) => isChanged(row) || isFlagged(row) || notesOn(row).length > 0);
    const body = make('tbody');
    const folded: Row[] = [];
    let previousLine = Infinity;
    for (const [index, row] of rows.entries()) {
      const line = row[1]?.[0] ?? previousLine;
      if (line > previousLine + 1) body.append(...fold(folded.splice(0)), divider('···'));
      previousLine = line;
      if (matters.slice(Math.max(0, index - CONTEXT_ROWS), index + CONTEXT_ROWS + 1).includes(true)) {
        body.append(...fold(folded.splice(0)), rowElement(row));
      } else folded.push(row);
    }
    body.append(...fold(folded));

    const columns = (): PageElement[] => [make('col', { class: 'line-number' }), make('col')];
    const table = make('table', {}, make('colgroup', {}, ...columns(), ...(isDiff ? columns() : [])));
    const headings = ['Before', 'After'].map((title) => make('th', { colspan: '2', scope: 'col' }, title));
    if (isDiff) table.append(make('thead', {}, make('tr', {}, ...headings)));
    table.append(body);
    table.setAttribute('class', isDiff ? 'diff' : 'excerpt');
    return table;
  };
}
