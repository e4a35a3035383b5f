import type { RuleDocumentation } from '../../transforms/documentation.js';
import type { Report } from './model.js';

export interface CataloguedRule extends Pick<RuleDocumentation, 'name' | 'summary' | 'why' | 'limits'> {
  /** The code that it reports is needless or unidiomatic rather than faulty. */
  readonly tidying: boolean;
}

const TIDYING_RULES = new Set(['redundant-assigned', 'prefer-free', 'needless-freeandnil']);

export function isTidying(rule: string): boolean {
  return TIDYING_RULES.has(rule);
}

/** The rules that have findings, by name. Importers refuse a finding whose rule is missing, so none is. */
export function reportedRules({ files, rules }: Report): CataloguedRule[] {
  const names = new Set(files.flatMap(({ findings }) => findings.map(({ rule }) => rule)));
  return [...names].sort().map((name) => {
    const rule = rules.find((candidate) => candidate.name === name);
    return {
      name,
      summary: rule?.summary || name,
      why: rule?.why ?? '',
      limits: rule?.limits,
      tidying: isTidying(name),
    };
  });
}
