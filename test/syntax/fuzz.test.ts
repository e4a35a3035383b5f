// FUZZ_RUNS and FUZZ_SEED give a longer or a different run.
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { open } from '../rules/support.js';

const SETTINGS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 150) };

const fragment = fc.constantFrom(
  ...`unit program interface implementation initialization finalization uses type var const label class record of
    procedure function constructor begin end end. end; try finally except on raise if then else case with do for
    repeat until asm goto Exit inherited nil A A.Free; A:=TRes.Create; FreeAndNil(A) Assigned(A) Result ; : := , . ^ @
    < > ( ) [ ] ' ''' " { } (* *) // # & {$ELSE} {$ENDIF}`.split(/\s+/),
  ...['{$IFDEF X}', '{$I sample.pas}', '{$mode objfpc}', '\n', '\r', '\0', '\ud800'],
);

const soup = fc.array(fragment, { maxLength: 80, size: 'max' }).map((fragments) => fragments.join(' '));

test.each([
  ['any characters', fc.string({ unit: 'binary', size: 'large' })],
  ['Pascal fragments in any order', soup],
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
