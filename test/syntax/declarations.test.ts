import { expect, test } from '@jest/globals';
import { findingsOf, open, unitWith } from '../rules/support.js';

const BODY = `var A: TRes;\nbegin\n  A := TRes.Create('a');\n  A.Work;\n  A.Free;\nend;`;
const routinesFaulted = async (text) => (await findingsOf(text)).map(({ routine }) => routine);

test.each([
  'type generic TBox<T> = class Item: T; end; TInts = specialize TBox<Integer>;',
  'type TPair = record case Byte of 0: (A, B: Word); 1: (C: record D: Integer end); end;',
  'type TLater = class; TKind = class of TLater; EMine = class(Exception); TLater = class end;',
  'type TOuter = class type TInner = class procedure P; end; const N = 1; class var Count: Integer; end;',
  'type TEvent = procedure(Sender: TObject) of object; TJob = reference to function: Integer;',
  `type IThing = interface ['{7F1D0C52-3A64-4B7E-9C11-52E0A8D4B6F3}'] procedure P; end;`,
  'type THelper = class helper for TRes procedure P; end; TText = type helper for string end;',
  "type TView = objcclass(NSView) procedure draw; message 'draw'; end;",
  `var Errno: Integer; cvar; external; Count: Integer; public name 'count';`,
  "const Origin: TPoint = (X: 0; Y: 0); Names: array[0..1] of string = ('begin', 'end');",
  `procedure Later; forward; function Tick: Cardinal; stdcall; external 'kernel32' name 'GetTickCount';`,
  `procedure Exported; [public, alias: 'exported']; begin end;`,
  "procedure Flush(Port: Pointer location 'a0'); syscall Base 12;",
  'operator + (A, B: TPoint) Sum: TPoint; begin Sum.X := A.X + B.X; end;',
  'function Fast: Integer; assembler; asm mov eax, 1; @@end: end;',
  '{$IFDEF X} procedure Two(A: Integer); {$ELSE} procedure Two; {$ENDIF} begin end;',
  'procedure Two; {$IFDEF X} begin end; {$ELSE} asm end; {$ENDIF}',
  `procedure Two; {$IFDEF X} begin end; {$ELSE} external 'two'; {$ENDIF}`,
  '{$IFNDEF X} procedure Two; begin {$ENDIF} {$IFDEF X} {$ENDIF} {$IFNDEF X} end; {$ENDIF}',
  '{$IFDEF NEVER} This text is not Pascal. {$ENDIF}',
])('the routine after `%s` is found', async (declarations) => {
  expect(await routinesFaulted(unitWith(`${declarations}\nprocedure Subject;\n${BODY}`))).toEqual(['Subject']);
});

test.each([
  ['procedure TOuter.TInner.Load;', 'TOuter.TInner.Load'],
  ['class constructor TCache.Create;', 'TCache.Create'],
  [`procedure Load(const Path: string = ';'; Sizes: array of const); overload; deprecated 'old';`, 'Load'],
])('`%s` is named %s', async (header, name) => {
  expect(await routinesFaulted(unitWith(`${header}\n${BODY}`))).toEqual([name]);
});

test.each([
  ['a program with no header', `uses Rig;\nprocedure Subject;\n${BODY}\nbegin\nend.`],
  ['a library', `library Sample;\nuses Rig in 'rig.pas';\nprocedure Subject;\n${BODY}\nexports Subject;\nend.`],
  ['a unit with notes after its end', `${unitWith(`procedure Subject;\n${BODY}`)}procedure Note;\n${BODY}`],
])('%s is read', async (_, text) => {
  expect(await routinesFaulted(text)).toEqual(['Subject']);
});

test('a routine with no name is skipped', async () => {
  const { findings, skipped } = (await open(unitWith(`procedure\n${BODY}\nprocedure Subject;\n${BODY}`))).inspect();
  expect(skipped).toMatchObject([{ reason: 'it has no name' }]);
  expect(findings.map(({ routine }) => routine)).toEqual(['Subject']);
});
