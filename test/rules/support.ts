// Runs the analyzer on text in memory, with other files as its context.
import { expect } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Analyzer } from '../../src/engine/analyzer.js';

const RIG = readFileSync(new URL('../execution/pascal/rig.pas', import.meta.url), 'latin1');

export const pathOf = (name) => resolve('/project', name);

export const unitWith = (code, uses = 'SysUtils, Classes, Rig') =>
  `unit Sample;\ninterface\nuses ${uses};\nimplementation\n${code}\nend.\n`;

/** `files` maps names to texts; Rig is always among them. The other options are the analyzer's settings. */
export async function open(text, { name = 'sample.pas', files = {}, ...settings } = {}) {
  const texts = new Map(
    Object.entries({ 'rig.pas': RIG, ...files, [name]: text }).map(([each, content]) => [pathOf(each), content]),
  );
  const analyzer = await Analyzer.create(settings, { paths: [...texts.keys()].sort(), read: (at) => texts.get(at) });
  return {
    inspect: () => analyzer.inspect(pathOf(name), text),
    rewrite: () => analyzer.rewrite(pathOf(name), text),
    review: (approve) => analyzer.review(pathOf(name), text, approve),
  };
}

/** Code that is skipped also comes back unchanged and without findings, so skipping fails the test. */
function analysed(result) {
  expect(result.skipped).toEqual([]);
  return result;
}

export const rewriteOf = async (text, options) => analysed((await open(text, options)).rewrite());
export const findingsOf = async (text, options) => analysed((await open(text, options)).inspect()).findings;
