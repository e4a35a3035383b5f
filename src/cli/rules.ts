import { catalog } from '../../transforms/catalog.js';
import { renderRule, renderRuleList } from '../report/rules.js';
import { EXIT, print, terminalOf } from './output.js';

export async function listRules(): Promise<number> {
  await print(renderRuleList(catalog));
  return EXIT.success;
}

export async function explain(name: string): Promise<number> {
  const rule = catalog.find((candidate) => candidate.name === name);
  if (!rule) throw new Error(`unknown rule "${name}"; the rules are ${catalog.map((each) => each.name).join(', ')}`);
  await print(renderRule(rule, terminalOf(process.stdout)));
  return EXIT.success;
}
