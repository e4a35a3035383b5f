import { reportedRules } from './catalogue.js';
import { isAscii, type ListedFinding, listFindings } from './listing.js';
import type { Report } from './model.js';
import { explanation } from './wording.js';

interface TextRange {
  readonly startLine: number;
  readonly startColumn?: number;
  readonly endLine?: number;
  readonly endColumn?: number;
}

/** SonarQube's generic issue import, in the form that it has had since 10.3. */
export function renderSonar(report: Report): string {
  const rules = reportedRules(report).map(({ name, summary, why, tidying }) => ({
    id: name,
    name: summary,
    description: why || summary,
    engineId: 'pasfix',
    cleanCodeAttribute: tidying ? 'CLEAR' : 'COMPLETE',
    impacts: [
      tidying
        ? { softwareQuality: 'MAINTAINABILITY', severity: 'LOW' }
        : { softwareQuality: 'RELIABILITY', severity: 'MEDIUM' },
    ],
  }));
  const issues = listFindings(report).map((listed) => ({
    ruleId: listed.finding.rule,
    primaryLocation: { message: explanation(listed.finding), filePath: listed.file, textRange: textRange(listed) },
    secondaryLocations: listed.finding.related.map(({ message, line }) => ({
      message,
      filePath: listed.file,
      textRange: { startLine: line },
    })),
  }));
  return `${JSON.stringify({ rules, issues }, null, 2)}\n`;
}

/**
 * Columns count from 0. The scanner aborts on a range that is empty or overruns its line, and it decodes files
 * its own way, so wherever columns are in doubt the whole line stands for them.
 */
function textRange({ finding, listing }: ListedFinding): TextRange {
  const { line, column, endLine, endColumn } = finding;
  const certain = (number: number, offset: number): boolean => {
    const text = listing.line(number);
    return isAscii(text) && offset <= text.length;
  };
  const empty = endLine === line && endColumn <= column;
  if (empty || !certain(line, column - 1) || !certain(endLine, endColumn - 1)) return { startLine: line };
  return { startLine: line, startColumn: column - 1, endLine, endColumn: endColumn - 1 };
}
