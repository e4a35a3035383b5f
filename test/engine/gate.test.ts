// A user's transform can propose anything, so these tests reach the gate through one.
import { expect, test } from '@jest/globals';
import { sandbox } from '../cli/sandbox.js';
import { rewriteOf, unitWith } from '../rules/support.js';

const block = (statements) => `begin\n${statements}\nend`;
const routineWith = (statements, uses) =>
  unitWith(`procedure Subject(P: Boolean);\nlabel Done;\nvar A, B: TRes;\n${block(statements)};`, uses);

function propose(before, after, uses) {
  const box = sandbox({
    'propose.mjs': `export default {
      name: 'proposal',
      summary: 'Replaces one body with another',
      mentions: ['Create'],
      visit({ statements: [{ text, start, end }], report }) {
        if (text === ${JSON.stringify(block(before))})
          report({ start, end, message: 'proposed', replacement: ${JSON.stringify(block(after))} });
      },
    };`,
  });
  return rewriteOf(routineWith(before, uses), {
    transforms: [box.at('propose.mjs')],
    rules: ['proposal'],
    unsafe: true,
  });
}

const [NEW_A, NEW_B] = [`A := TRes.Create('a');`, `B := TRes.Create('b');`];
const BARE = `${NEW_A} A.Work; A.Free;`;
const PROTECTED = `${NEW_A} try A.Work; finally A.Free; end;`;

test.each([
  ['a try around the work', BARE, PROTECTED],
  ['nil before a try that holds the creation', BARE, `A := nil; try ${NEW_A} A.Work; finally A.Free; end;`],
  [
    'a finally block in place of an early Free',
    `${NEW_A} if P then begin A.Free; Exit; end; A.Work; A.Free;`,
    `${NEW_A} try if P then Exit; A.Work; finally A.Free; end;`,
  ],
  ['another layout', BARE, BARE.replaceAll('; ', ';\n')],
])('passes %s', async (_, before, after) => {
  expect(await propose(before, after)).toMatchObject({
    text: routineWith(after),
    applied: [{ rule: 'proposal', fix: 'safe' }],
  });
});

const WRONG = [
  ['text that does not parse', BARE, `${NEW_A} try A.Work; finally A.Free;`],
  ['a lost comment', `${NEW_A} A.Work; { why } A.Free;`, PROTECTED],
  ['a lost statement', `${NEW_A} A.Work; Step('x'); A.Free;`, PROTECTED],
  ['a new statement', BARE, `${PROTECTED} Step('x');`],
  ['a changed argument', BARE, PROTECTED.replace(`'a'`, `'b'`)],
  ['swapped statements', `${NEW_A} A.Work; Step('x'); A.Free;`, `${NEW_A} Step('x'); A.Work; A.Free;`],
  ['a reversed condition', `${NEW_A} if P then A.Work; A.Free;`, `${NEW_A} if not P then A.Work; A.Free;`],
  ['a lost Free', BARE, `${NEW_A} A.Work;`],
  ['a new leak after an exception', PROTECTED, BARE],
  ['a second Free', BARE, `${NEW_A} try A.Work; A.Free; finally A.Free; end;`],
  [
    'a second Free after an Exit',
    `${NEW_A} if P then begin A.Free; Exit; end; A.Work; A.Free;`,
    `${NEW_A} try if P then begin A.Free; Exit; end; A.Work; finally A.Free; end;`,
  ],
  ['a Free of garbage', BARE, `try ${NEW_A} A.Work; finally A.Free; end;`],
  ['a Free before a use', BARE, `${NEW_A} A.Free; A.Work;`],
  ['a Free that moves past a statement', `${BARE} Step('x');`, `${NEW_A} try A.Work; Step('x'); finally A.Free; end;`],
  ['another order of destruction', `${NEW_A} ${NEW_B} A.Free; B.Free;`, `${NEW_A} ${NEW_B} B.Free; A.Free;`],
  ['a swallowed exception', BARE, `${NEW_A} try A.Work; except end; A.Free;`],
  [
    'a Free of what was handed over',
    `${NEW_A} if P then begin Keep(A); Exit; end; A.Free;`,
    `${NEW_A} try if P then begin Keep(A); Exit; end; finally A.Free; end;`,
  ],
  [
    'a Free of what a handler uses',
    `${NEW_A} try A.Work; A.Free; except A.Work; end;`,
    `${NEW_A} try try A.Work; finally A.Free; end; except A.Work; end;`,
  ],
  [
    'a goto out of a try',
    `${NEW_A} if P then goto Done; A.Free; Done:`,
    `${NEW_A} try if P then goto Done; finally A.Free; end; Done:`,
  ],
  [
    'a try that only one build closes',
    `${NEW_A} A.Work; {$IFDEF X} A.Free; {$ENDIF}`,
    `${NEW_A} try A.Work; {$IFDEF X} finally A.Free; end; {$ENDIF}`,
  ],
  [
    'a second Free in the other build',
    `${NEW_A} {$IFDEF X} A.Work; {$ELSE} A.Free; Exit; {$ENDIF} A.Free;`,
    `${NEW_A} try {$IFDEF X} A.Work; {$ELSE} A.Free; Exit; {$ENDIF} finally A.Free; end;`,
  ],
  [
    'a try that hides an inline variable',
    `${NEW_A} var N := A.Size; A.Free; Inc(N);`,
    `${NEW_A} try var N := A.Size; finally A.Free; end; Inc(N);`,
  ],
  ['FreeAndNil without SysUtils', BARE, `${NEW_A} A.Work; FreeAndNil(A);`, 'Rig'],
].map(([title, before, after, uses]) => ({ title, before, after, uses }));

test.each(WRONG)('refuses $title, even with --unsafe', async ({ before, after, uses }) => {
  expect(await propose(before, after, uses)).toMatchObject({
    text: routineWith(before, uses),
    remaining: [{ rule: 'proposal', fix: null, reason: expect.any(String) }],
  });
});
