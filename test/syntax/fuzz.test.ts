// FUZZ_RUNS and FUZZ_SEED give a longer or a different run.
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';
import { open } from '../rules/support.js';

const SETTINGS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 150) };

const root = fileURLToPath(new URL('../../__fixtures__', import.meta.url));
const samples = globSync('*/*.input.pas', { cwd: root, absolute: true })
  .sort()
  .map((path) => readFileSync(path, 'latin1'));

const fragment = fc.constantFrom(
  ...`unit program interface implementation initialization finalization uses type var const label class record of
    procedure function constructor begin end end. end; try finally except on raise if then else case with do for
    repeat until asm goto Exit inherited nil A A.Free; A:=TRes.Create; FreeAndNil(A) Assigned(A) Result ; : := , . ^ @
    < > ( ) [ ] ' ''' " { } (* *) // # & {$ELSE} {$ENDIF}`.split(/\s+/),
  ...['{$IFDEF X}', '{$I sample.pas}', '{$mode objfpc}', '\n', '\r', '\0', '\ud800'],
);

const soup = fc.array(fragment, { maxLength: 80, size: 'max' }).map((fragments) => fragments.join(' '));

const mutation = fc.record({
  at: fc.noBias(fc.nat()),
  removed: fc.nat(6),
  inserted: fc.array(fragment, { maxLength: 2 }),
});

const mutant = fc
  .tuple(fc.nat(samples.length - 1), fc.array(mutation, { minLength: 1, maxLength: 4 }))
  .map(([index, mutations]) => {
    const words = samples[index].split(/(?<=\s)(?=\S)/);
    for (const { at, removed, inserted } of mutations)
      words.splice(at % (words.length || 1), removed, ...inserted.map((each) => `${each} `));
    return words.join('');
  });

test.each([
  ['any characters', fc.string({ unit: 'binary', size: 'large' })],
  ['Pascal fragments in any order', soup],
  [
    'such fragments in a routine',
    soup.map((text) => `procedure P; var A: TRes; begin A := TRes.Create; ${text}; A.Free; end;`),
  ],
  ['damaged fixtures', mutant],
])('%s: no crash, and no change without a fix', async (_, texts) => {
  await fc.assert(
    fc.asyncProperty(texts, async (source) => {
      const analyzer = await open(source, { unsafe: true });
      const lines = source.split(/\r\n?|\n/).length;
      expect(analyzer.inspect().findings.filter(({ line }) => !(line >= 1 && line <= lines))).toEqual([]);
      const { text, applied } = analyzer.rewrite();
      expect(text === source).toBe(applied.length === 0);
    }),
    SETTINGS,
  );
});
