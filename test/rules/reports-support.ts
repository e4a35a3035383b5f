import { expect, test } from '@jest/globals';
import { resolve } from 'node:path';
import { Analyzer } from '../../src/engine/analyzer.js';

const PATH = resolve('sample.pas');

export const unitWith = (code) =>
  `unit Sample;\ninterface\nuses SysUtils, Classes, Controls, StdCtrls, Forms;\nimplementation\n${code}\nend.\n`;

export const analyzerFor = (rule, text) =>
  Analyzer.create({ rules: [rule] }, { paths: [PATH], read: (path) => (path === PATH ? text : undefined) });

export async function findingsOf(rule, code) {
  const text = unitWith(code);
  const { findings, skipped } = (await analyzerFor(rule, text)).inspect(PATH, text);
  expect(skipped).toEqual([]);
  return findings;
}

export async function rewritten(rule, text) {
  return (await analyzerFor(rule, text)).rewrite(PATH, text).text;
}

const linesMarked = (code, mark) =>
  unitWith(code)
    .split('\n')
    .flatMap((line, index) => (line.includes(mark) ? [index + 1] : []));

/** The rule must report each line marked `{!}` and no other, and point to each line marked `{see}`. */
export function testCases(rule, cases, wrap = (code) => code) {
  test.each(Object.entries(cases))(`${rule}: %s`, async (_, written) => {
    const code = wrap(written);
    const findings = await findingsOf(rule, code);
    expect(findings.map(({ line }) => line)).toEqual(linesMarked(code, '{!}'));
    expect(findings.flatMap(({ related }) => related.map(({ line }) => line))).toEqual(
      expect.arrayContaining(linesMarked(code, '{see}')),
    );
    expect(findings.filter(({ advice }) => !advice)).toEqual([]);
  });
}
