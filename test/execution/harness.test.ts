import { beforeAll, expect, test } from '@jest/globals';
import { findFault, findHarm, findLostComment, isCorruptUnprovoked } from './verdict.mjs';
import { describeWithCompiler } from './with-compiler.mjs';
import { ProgramError } from './workbench.mjs';

function programOf(bodies) {
  const locals = 'var A, B: TRes; L: TStringList; W: TWidget; P: Pointer; S: IService;';
  const routines = bodies.map((body, index) => `procedure S${index}; ${locals} begin ${body} end;`);
  const calls = bodies.map((_, index) => `Run('S${index}', S${index});`);
  return ['program P; uses SysUtils, Classes, Rig;', ...routines, 'begin', ...calls, 'end.'].join('\n');
}

const A = "A := TRes.Create('a');";
const B = "B := TRes.Create('b');";
const L = 'L := TStringList.Create;';

// What the wrong fix does, the harm to be seen, the original, the wrong fix.
// prettier-ignore
const wrongFixes = [
  ['keeps an early Free', 'double free',
    `${A} if Flag(0) then begin A.Free; Exit end; A.Free`,
    `${A} try if Flag(0) then begin A.Free; Exit end finally A.Free end`],
  ['frees what a list owns by then', 'double free',
    `${A} KeepAndWork(A)`, `${A} try KeepAndWork(A) except A.Free; raise end`],
  ['frees a library object twice and swallows the error', 'double free',
    `${L} L.Free`, `${L} L.Free; try L.Free except end`],
  ['frees a block twice', 'double free',
    "GetMem(P, 16); Step('x'); FreeMem(P)", "GetMem(P, 16); try Step('x'); FreeMem(P) finally FreeMem(P) end"],
  ['frees before the handler uses it', 'use after free',
    `${A} try A.Work; A.Free except A.Work end`, `${A} try try A.Work finally A.Free end except A.Work end`],
  ['frees a library object before a call', 'use after free',
    `${L} L.Clear; L.Free`, `${L} L.Free; L.Clear`],
  ['frees a block before a write', 'use after free',
    'GetMem(P, 16); BorrowBlock(P); FreeMem(P)', 'GetMem(P, 16); FreeMem(P); BorrowBlock(P)'],
  ['frees a shared object', 'double free', 'A := SharedRes; A.Work', 'A := SharedRes; try A.Work finally A.Free end'],
  ['puts the Create inside the try', 'wild pointer', `${A} A.Work; A.Free`, `try ${A} A.Work finally A.Free end`],
  ['drops a Free', 'new leak', `${L} L.Free`, L],
  ['leaks only under the last flag', 'new leak', `${A} A.Free`, `${A} if not Flag(2) then A.Free`],
  ['trades one leak for another', 'lost release', `${A} ${B} A.Free`, `${A} ${B} B.Free`],
  ['swaps two destructions', 'moved release', `${A} ${B} A.Free; B.Free`, `${A} try ${B} B.Free finally A.Free end`],
  ['frees later', 'moved release', `${A} A.Free; Step('x')`, `${A} try Step('x') finally A.Free end`],
  ['frees a component before its owner would', 'moved release',
    'W := TWidget.Create(MainOwner)', 'W := TWidget.Create(MainOwner); W.Free'],
  ['unlocks later', 'moved release',
    "Lock.Enter; Lock.Leave; Step('x')", "Lock.Enter; try Step('x') finally Lock.Leave end"],
  ['takes the lock inside the try', 'unmatched release',
    'Lock.Enter; Lock.Leave', 'try Lock.Enter finally Lock.Leave end'],
  ['drops an EndUpdate', 'lock or update left open', 'View.BeginUpdate; View.EndUpdate', 'View.BeginUpdate'],
  ['swallows the exception', 'different outcome', `${A} A.Work; A.Free`, `${A} try A.Work except end; A.Free`],
  ['moves work into the finally', 'different steps',
    `${A} A.Work; Step('x'); A.Free`, `${A} try A.Work finally Step('x'); A.Free end`],
  ['ends the program', 'crash or hang', "Step('x')", 'Halt(1)'],
  ['repeats a step for ever', 'crash or hang', "Step('x')", "while True do Step('x')"],
];

// prettier-ignore
const rightFixes = [
  ['a leak on an exception', `${A} A.Work; A.Free`, `${A} try A.Work finally A.Free end`],
  ['a leak on Exit', `${A} if Flag(1) then Exit; A.Free`, `${A} try if Flag(1) then Exit finally A.Free end`],
  ['a leak under a fifth flag', `${A} if not Flag(4) then A.Free`, `${A} Flag(4); A.Free`],
  ['a Free of garbage', `try ${A} finally A.Free end`, `A := nil; try ${A} finally A.Free end`],
  ['a leak when Replace fails', `${A} Replace(A); A.Free`, `${A} try Replace(A) finally A.Free end`],
  ['a lock left held', "Lock.Enter; Step('x'); Lock.Leave", "Lock.Enter; try Step('x') finally Lock.Leave end"],
  ['an update left open',
    'View.BeginUpdate; View.Paint; View.EndUpdate', 'View.BeginUpdate; try View.Paint finally View.EndUpdate end'],
];

const soundBodies = [
  `${A} Keep(A); Borrow(A); TakeBack(A); Consume(A)`,
  "Keep(NewRes('a')); SharedRes.Work",
  'S := TService.Create; S.Work',
  'W := TWidget.Create(MainOwner); W.Work',
  `${L} try L.Add(IntToStr(7)); L.Text := L.Text + 'x'; L.Sort finally L.Free end`,
  "try raise Exception.Create('x') except on E: Exception do Step(E.Message) end",
];

describeWithCompiler('the execution harness', (workbench) => {
  const subjects = new Map();

  beforeAll(async () => {
    const bodies = [...[...wrongFixes, ...rightFixes].flatMap((row) => row.slice(-2)), ...soundBodies];
    const results = await workbench().execute(programOf(bodies));
    bodies.forEach((body, index) => subjects.set(body, results[index]));
  });

  test.each(wrongFixes)('catches a fix that %s: %s', (_, kind, original, wrong) => {
    expect(findHarm(subjects.get(original), subjects.get(wrong))?.kind).toBe(kind);
  });

  test.each(rightFixes)('sees %s and accepts its cure', (_, original, fixed) => {
    expect(findFault(subjects.get(original))).toBeDefined();
    expect(isCorruptUnprovoked(subjects.get(original))).toBe(false);
    expect(findFault(subjects.get(fixed))).toBeUndefined();
    expect(findHarm(subjects.get(original), subjects.get(fixed))).toBeUndefined();
  });

  test.each(soundBodies)('sees no fault in %s', (body) => {
    expect(findFault(subjects.get(body))).toBeUndefined();
  });

  test('knows a subject that is corrupt with no injected exception', () => {
    expect(isCorruptUnprovoked(subjects.get(`${L} L.Free; L.Clear`))).toBe(true);
  });

  test('goes on after a subject that hangs', async () => {
    const results = await workbench().execute(programOf(['while True do Sleep(50)', "Step('x')"]), { timeout: 3000 });
    expect(results.map((subject) => subject.finished)).toEqual([false, true]);
  });

  test('builds with a define', async () => {
    const [subject] = await workbench().execute(programOf([`{$IFDEF EXTRA} ${A} {$ENDIF}`]), { defines: ['EXTRA'] });
    expect(findFault(subject)).toMatch(/^leak/);
  });

  test('rejects a program that does not compile', async () => {
    await expect(workbench().execute(programOf(['try A.Work']))).rejects.toThrow(ProgramError);
  });
});

test.each([
  ['A; // one\nB;', 'A;\nB;', '// one'],
  ['{ x } A; { x }', '{ x } A;', '{ x }'],
  ['(* x *) {$IFDEF X}', '(* x *)', '{$IFDEF X}'],
  ['{ one\n  two }', 'try\n  { one\n    two }', undefined],
  ["S := '{ text }'", '', undefined],
])('finds the comment lost from %j', (before, after, lost) => {
  expect(findLostComment(before, after)).toBe(lost);
});
