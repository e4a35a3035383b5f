import { listFindings, listSkipped } from './listing.js';
import type { Report } from './model.js';

export function renderJson(report: Report): string {
  // Each field is named, so that nothing added to a finding becomes public by accident.
  const findings = listFindings(report).map(({ file, finding }) => ({
    file,
    line: finding.line,
    column: finding.column,
    endLine: finding.endLine,
    endColumn: finding.endColumn,
    rule: finding.rule,
    message: finding.message,
    fix: finding.fix,
    routine: finding.routine,
    assumption: finding.assumption,
    blocker: finding.blocker,
    reason: finding.reason,
    advice: finding.advice,
    related: finding.related.map(({ line, column, message }) => ({ line, column, message })),
    suggestedFact: finding.suggestedFact,
  }));
  return `${JSON.stringify({ version: report.version, findings, skipped: listSkipped(report) }, null, 2)}\n`;
}
