import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { renderHunks } from '../../src/report/preview.js';
import { createPatch } from '../../src/rewrite/patch.js';
import { BARE, FAULTY, FIXED, GUARDED, routine, sandbox, unit } from '../cli/sandbox.js';

const bytes = (view) => Buffer.from(view, 'latin1');

/** Patches every file at once with git, and returns the patch. */
function expectGitToTake(cases) {
  const box = sandbox(Object.fromEntries(cases.map(([name, before]) => [name, bytes(before)])));
  const patch = Buffer.concat(cases.map(([name, before, after]) => createPatch(name, bytes(before), bytes(after))));
  box.git(['apply', '--whitespace=nowarn'], { input: patch });
  for (const [name, , after] of cases) expect([name, box.read(name)]).toEqual([name, after]);
  return patch.toString('latin1');
}

test('a patch is an ordinary unified diff', () => {
  expect(String(createPatch('src/U.pas', bytes(FAULTY), bytes(FIXED)))).toBe(`--- a/src/U.pas
+++ b/src/U.pas
@@ -7,7 +7,10 @@
   L: TStringList;
 begin
   L := TStringList.Create;
-  L.SaveToFile('x');
-  L.Free;
+  try
+    L.SaveToFile('x');
+  finally
+    L.Free;
+  end;
 end;
 end.
`);
});

test('git takes every kind of line end and encoding', () => {
  const forms = {
    crlf: (text) => text.replaceAll('\n', '\r\n'),
    cr: (text) => text.replaceAll('\n', '\r'),
    unended: (text) => text.trimEnd(),
    legacy: (text) => text.replace('x', '\xe7\x85\xff'),
    utf16le: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').toString('latin1'),
    utf16be: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16().toString('latin1'),
  };
  expectGitToTake(Object.entries(forms).map(([name, form]) => [name, form(FAULTY), form(FIXED)]));
});

test('git takes odd file names', () => {
  const names = ['a b.pas', 'my dir/é 日本.pas', "it's.pas", '-x.pas', 'a/b.pas', 'x 2020-01-01 00.pas'];
  if (process.platform !== 'win32') names.push('q"é.pas', 'back\\slash.pas', 'tab\t.pas', 'new\n+++ line.pas');
  expectGitToTake(names.map((name) => [name, FAULTY, FIXED]));
});

test('git takes the patch between any two texts', () => {
  const line = fc.oneof(
    fc.constantFrom('end;\n', '\n', 'a\r\n', '-- a\n', '\\ b\n', '\r', 'c'),
    fc.nat(30).map((n) => `${n}\n`),
  );
  const edited = fc.array(
    fc.oneof(
      { weight: 4, arbitrary: line.map((same) => [same, same]) },
      fc.tuple(line, line),
      fc.tuple(line, fc.constant('')),
      fc.tuple(fc.constant(''), line),
    ),
    { maxLength: 80, size: 'max' },
  );
  const samples = fc.sample(edited, { seed: 1, numRuns: 500 });
  expectGitToTake(
    samples.map((pairs, index) => [`${index}`, ...[0, 1].map((side) => pairs.map((pair) => pair[side]).join(''))]),
  );
});

test('thousands of fixes in one file each get a small hunk', () => {
  const many = (body) => unit(...Array.from({ length: 10_000 }, (_, index) => routine(`P${index}`, body)));
  expect(expectGitToTake([['big.pas', many(BARE), many(GUARDED)]]).match(/^- /gm)).toHaveLength(20_000);
});

test('a large change with no line to hold on to is still exact', () => {
  expectGitToTake([['same.pas', 'a\nb\n'.repeat(20_000), 'a\nc\nb\n'.repeat(20_000)]]);
});

test('ignoring whitespace shows only the new lines, and the right end as new', () => {
  const shown = renderHunks(FAULTY, FIXED, { colour: false, ignoreWhitespace: true });
  expect(shown.match(/^[-+].*/gm)).toEqual(['+  try', '+  finally', '+  end;']);
  expect(shown).toContain("\n     L.SaveToFile('x');\n");
});

test('source cannot send escape sequences through the preview', () => {
  expect(renderHunks('a\n', 'a\n\x1b[2J\n', { colour: false })).toBe('@@ -1,1 +1,2 @@\n a\n+␛[2J\n');
});
