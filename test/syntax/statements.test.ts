// The grammar misreads some valid code, and rejects some. Each case gives another result if that shows through.
import { describe, expect, test } from '@jest/globals';
import { findingsOf, open, rewriteOf, unitWith } from '../rules/support.js';

const routineWith = (statements, name = 'Subject') =>
  `procedure ${name}(P, Q: Boolean; Old: TRes);\nlabel 10;\nvar A: TRes; I, J: Integer;\nbegin\n${statements}\nend;\n`;
const verdicts = async (statements, head = '') =>
  (await findingsOf(unitWith(head + routineWith(statements)))).map(({ rule, fix }) => `${rule} ${fix}`);

const NEW = `A := TRes.Create('a');`;
const [WRAP, NO_WRAP, UNGUARD] = ['wrap-try-finally safe', 'wrap-try-finally null', 'redundant-assigned safe'];

describe('if and else', () => {
  test.each([
    ['if Assigned(Old) then Old.Free;', [UNGUARD]],
    [`if Assigned(Old) then Old.Free else Step('x');`, []],
    [`if P then if Assigned(Old) then Old.Free else Step('x');`, []],
    [`if P then begin if Assigned(Old) then Old.Free end else Step('x');`, [UNGUARD]],
    [`case I of 0: if Assigned(Old) then Old.Free; else Step('x'); end;`, [UNGUARD]],
    [`case I of 0: if Assigned(Old) then Old.Free else Step('x'); end;`, []],
    [`try Step('x'); except on EAbort do if Assigned(Old) then Old.Free else Step('y'); end;`, []],
    [`if P then Exit else ${NEW} A.Work; A.Free;`, [WRAP]],
    [`${NEW} if P then Exit else I := 1; A.Free;`, [WRAP]],
    [`${NEW} if P then J := 1 else I := 1; A.Free;`, []],
  ])('%s', async (statements, expected) => {
    expect(await verdicts(statements)).toEqual(expected);
  });
});

describe('conditional compilation', () => {
  test.each([
    [`{$IFDEF X} Step('x'); {$ELSE} ${NEW} A.Work; A.Free; {$ENDIF}`, [WRAP]],
    [`{$IF A} Step('x'); {$ELSEIF B} ${NEW} A.Work; A.Free; {$ELSE} Step('y'); {$IFEND}`, [WRAP]],
    [`{$IFDEF X} {$ELSE} {$IFOPT R+} {$ELSE} ${NEW} A.Work; A.Free; {$ENDIF} {$ENDIF}`, [WRAP]],
    [`{$IFDEF X} Step('x'); {$ELSE}\n// {$ENDIF}\n${NEW} A.Work; A.Free; {$ENDIF}`, [WRAP]],
    [`${NEW} (*$IFDEF X*) A.Free; (*$ELSE*) FreeAndNil(A); (*$ENDIF*)`, []],
    [`${NEW} {$IFDEF X} A.Free; {$ENDIF} {$IFNDEF X} A.Free; {$ENDIF}`, []],
    [`${NEW} {$IFDEF X} A.Work; {$ELSE} if P then begin Keep(A); Exit; end; {$ENDIF} A.Free;`, [NO_WRAP]],
    [`if Assigned(Old) then Old.Free {$IFDEF X} else Step('x') {$ENDIF};`, []],
    [`${NEW} {$IFDEF X} if P then begin {$ELSE} if Q then begin {$ENDIF} A.Work; end; A.Free;`, [WRAP]],
    [`${NEW} {$IFDEF X} while P do begin {$ENDIF} {$IFNDEF X} if Q then begin {$ENDIF} A.Work; end; A.Free;`, [WRAP]],
    [`${NEW} if P then begin A.Work; {$IF Defined(X)} end; {$IFEND} {$IFNDEF X} end; {$ENDIF} A.Free;`, [WRAP]],
    [`${NEW} {$IFDEF X} {$ELSE} begin {$ENDIF} A.Work; {$IFNDEF X} end; {$ENDIF} A.Free;`, [WRAP]],
  ])('%s', async (statements, expected) => {
    expect(await verdicts(statements)).toEqual(expected);
  });
});

test.each(['for Pointer(A) in Everything do', 'for NativeInt(A) := 1 to 2 do'])('`%s` assigns A', async (loop) => {
  expect(await verdicts(`${loop} A.Work;`)).toEqual([]);
  expect(await verdicts(`${loop.replace('(A)', '(Old)')} A.Work;`)).toEqual(['uninitialized-object null']);
});

describe('precedence', () => {
  test.each([
    ['if (Old <> nil) and P then Old.Free;', []],
    ['if not Assigned(Old) = False then Old.Free;', [UNGUARD]],
    ['if not (Old <> nil) then Old.Free;', []],
    [`${NEW} if I + 1 < J then I := 0; A.Free;`, []],
  ])('%s', async (statements, expected) => {
    expect(await verdicts(statements)).toEqual(expected);
  });

  test('two comparisons in an argument list are not type arguments', async () => {
    const head = 'procedure Third(X, Y: Boolean; Res: TRes); begin Keep(Res); end;\n';
    expect(await verdicts(`${NEW} Third(I < J, J > (I), A);`, head)).toEqual([]);
    expect(await verdicts(`${NEW} Third(I < J, J > (I), A);`, head.replace('Keep', 'Borrow'))).toEqual([
      'missing-free safe',
    ]);
  });
});

describe('a routine is fixed although it holds', () => {
  test.each([
    'case I of 0: J := 1; otherwise J := 2; end;',
    'goto 10; 10: J := 1;',
    'J := I ** 2;',
    'Step({$I %DATE%});',
    `if P then raise Exception.Create('x') at get_caller_addr(get_frame), get_caller_frame(get_frame);`,
    `Step('''\n  it's\n  ''');`,
    `Step('end; { ' + #13#10 + ^M'(*');`,
    'I += $FF + %101 + &17;',
    'Old.&End := Old.Type;',
    'WriteLn(I:4, 1.5e-3:8:2);',
    'I := specialize Largest<Integer>(I, J);',
    'asm mov eax, 1 end;',
    'for Pointer(Old) in Everything do J := 1;',
    'for Integer(P) := 0 to 1 do J := 1;',
    'for P := I in [1] to J in [2] do J := 1;',
    `if P then Document.Find(Text := 'a') else Document.Cells[Row := 1].Clear;`,
  ])('%s', async (statement) => {
    const { text, applied } = await rewriteOf(unitWith(routineWith(`${NEW}\nA.Work;\n${statement}\nA.Free;`)));
    expect(applied).toMatchObject([{ rule: 'wrap-try-finally' }]);
    expect(text).toContain(statement);
  });
});

describe('comments', () => {
  test.each(['\n', '\r\n', '\r'])('%j ends a // comment, and the new lines too', async (lineEnd) => {
    const source = unitWith(routineWith(`  ${NEW} // new\n  A.Work;\n  A.Free;`)).replaceAll('\n', lineEnd);
    expect((await rewriteOf(source)).text).toContain(
      ['// new', '  try', '    A.Work;', '  finally', '    A.Free;', '  end;'].join(lineEnd),
    );
  });

  test.each([
    ['objfpc', `{ outer { inner } A.Work; }`, []],
    ['delphi', `{ outer { inner } A.Work;`, ['wrap-try-finally']],
  ])('nest as mode %s has it', async (mode, comment, rules) => {
    const findings = await findingsOf(`{$mode ${mode}}\n${unitWith(routineWith(`${NEW} ${comment} A.Free;`))}`);
    expect(findings.map(({ rule }) => rule)).toEqual(rules);
  });
});

describe('a syntax error costs only its routine', () => {
  const sound = (name) => routineWith(`${NEW}\nA.Work;\nA.Free;`, name);

  test.each(['I := ;', 'if P A.Work;', `Step('x';`, `Step('x);`, 'begin', 'try', 'until P;', 'do A.Free;', '? ! ?'])(
    '%s',
    async (mistake) => {
      const broken = routineWith(`${NEW}\n${mistake}\nA.Free;`, 'Broken');
      const { text, applied, skipped } = (await open(unitWith(sound('Before') + broken + sound('After')))).rewrite();
      expect(skipped).toMatchObject([{ routine: 'Broken', line: expect.any(Number) }]);
      expect(applied).toHaveLength(2);
      expect(text).toContain(broken);
    },
  );
});
