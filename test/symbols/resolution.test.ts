// missing-free fixes an object only if each use is shown to borrow it, so it tells which declaration a name means.
import { describe, expect, test } from '@jest/globals';
import { findingsOf, open, unitWith } from '../rules/support.js';

const unit = (name, declarations, bodies, uses = 'Rig') =>
  `unit ${name};\ninterface\nuses ${uses};\n${declarations}\nimplementation\n${bodies}\nend.\n`;
const offering = (name, action, uses) =>
  unit(name, 'procedure Take(Res: TRes);', `procedure Take(Res: TRes); begin ${action}(Res); end;`, uses);

const SHOPS = unit(
  'Shops',
  `type
    TReader = class procedure Take(Res: TRes); end;
    TKeeper = class procedure Take(Res: TRes); end;
    THeir = class(TKeeper) end;
    TAlias = TKeeper;
    TEmpty = class end;
    TBase = class procedure Take(Res: TRes); virtual; end;
    TGreedy = class(TBase) procedure Take(Res: TRes); override; end;
    TRelay = class(TGreedy) procedure Take(Res: TRes); override; end;
    TMall = class
      FReader: TReader; FKeeper: TKeeper;
      function GetKeeper(Index: Integer): TKeeper;
      procedure Store(Res: TRes);
      property Reader: TReader read FReader;
      property Keepers[Index: Integer]: TKeeper read GetKeeper; default;
      property Stored: TRes write Store;
    end;`,
  `procedure TReader.Take(Res: TRes); begin Borrow(Res); end;
  procedure TKeeper.Take(Res: TRes); begin Keep(Res); end;
  procedure TBase.Take(Res: TRes); begin Borrow(Res); end;
  procedure TGreedy.Take(Res: TRes); begin Keep(Res); end;
  procedure TRelay.Take(Res: TRes); begin inherited; end;
  function TMall.GetKeeper(Index: Integer): TKeeper; begin Result := FKeeper; end;
  procedure TMall.Store(Res: TRes); begin Keep(Res); end;`,
);

const FILES = {
  'shops.pas': SHOPS,
  'borrower.pas': offering('Borrower', 'Borrow'),
  'KEEPER.PP': offering('Keeper', 'Keep'),
  'acme.tools.pas': offering('Acme.Tools', 'Borrow'),
  'relay.pas': offering('Relay', 'Keeper.Take', 'Rig, Keeper'),
  'private.pas': unit('Private', '', 'procedure Take(Res: TRes); begin Keep(Res); end;'),
  'indirect.pas': unit('Indirect', '', '', 'Keeper'),
  'split.pas': unit('Split', 'procedure Take(Res: TRes);', '{$I take.inc}'),
  'take.inc': 'procedure Take(Res: TRes); begin Borrow(Res); end;',
};

async function fateOf(statement, { uses = 'Borrower', header = 'procedure Subject', before = '', ...settings } = {}) {
  const code = `${before}\n${header};\nvar A: TRes;\nbegin\n  A := TRes.Create('a');\n  ${statement};\nend;`;
  const [finding] = await findingsOf(unitWith(code, `Classes, Rig, Shops, ${uses}`), {
    files: FILES,
    rules: ['missing-free'],
    ...settings,
  });
  if (!finding) return 'kept';
  return finding.fix === 'safe' ? 'borrowed' : 'unknown';
}

describe('through uses', () => {
  test.each([
    ['Borrower', 'Take(A)', 'borrowed'],
    ['Keeper', 'Take(A)', 'kept'],
    ['Keeper, Borrower', 'Take(A)', 'borrowed'],
    ['Borrower, Keeper', 'Take(A)', 'kept'],
    ['Borrower, Keeper', 'Borrower.Take(A)', 'borrowed'],
    ['Acme.Tools, Keeper', 'Acme.Tools.Take(A)', 'borrowed'],
    ['Borrower, Private', 'Take(A)', 'borrowed'],
    ['Borrower, Indirect', 'Take(A)', 'borrowed'],
    ['Relay', 'Take(A)', 'kept'],
    ['Split', 'Take(A)', 'borrowed'],
    ['Absent', 'Take(A)', 'unknown'],
  ])('with %s, %s: %s', async (uses, statement, fate) => {
    expect(await fateOf(statement, { uses })).toBe(fate);
  });

  test("the unit's own routine hides another unit's", async () => {
    expect(await fateOf('Take(A)', { before: 'procedure Take(Res: TRes); begin Keep(Res); end;' })).toBe('kept');
  });

  test('routines that call each other are followed to the end', async () => {
    const before = `procedure Odd(Res: TRes); forward;
      procedure Even(Res: TRes); begin if Flag(0) then Odd(Res); end;
      procedure Odd(Res: TRes); begin Even(Res); Keep(Res); end;`;
    expect(await fateOf('Even(A)', { before })).toBe('kept');
  });

  test.each([
    ['borrow', 'borrowed'],
    ['adopt', 'kept'],
  ])('a configured "%s" settles a routine that is out of reach', async (use, fate) => {
    const options = { uses: 'Absent', ownership: { Take: { args: [use] } } };
    expect(await fateOf('Take(A)', options)).toBe(fate);
    expect(await fateOf('Absent.Take(A)', options)).toBe(fate);
  });
});

describe('in a used unit', () => {
  const withFiles = (files) => ({ files: { ...FILES, ...files } });
  const HEIR = 'type TSon = class(TReader) end;';
  const RIVAL = 'type TReader = class procedure Take(Res: TRes); end;';
  const RIVAL_BODY = 'procedure TReader.Take(Res: TRes); begin Keep(Res); end;';

  test("its interface cannot name what its implementation's uses clause brings", async () => {
    const files = {
      'rival.pas': unit('Rival', RIVAL, RIVAL_BODY),
      'sons.pas': unit('Sons', HEIR, 'uses Rival;', 'Shops'),
    };
    expect(await fateOf('X.Take(A)', { uses: 'Sons', before: 'var X: TSon;', ...withFiles(files) })).toBe('borrowed');
  });

  test('its implementation can', async () => {
    const body = 'uses Rival; procedure Take(Res: TRes); var R: TReader; begin R.Take(Res); end;';
    const files = {
      'rival.pas': unit('Rival', RIVAL, RIVAL_BODY),
      'sons.pas': unit('Sons', 'procedure Take(Res: TRes);', body, 'Rig, Shops'),
    };
    expect(await fateOf('Take(A)', { uses: 'Sons', ...withFiles(files) })).toBe('kept');
  });

  // Each hides the TReader of Shops, which only borrows.
  test.each([
    ['another letter case', RIVAL.toUpperCase(), RIVAL_BODY],
    ['a comment before its =', RIVAL.replace(' =', ' // ours\n  ='), RIVAL_BODY],
    ['a directive before its =', RIVAL.replace(' =', '(*$R-*)='), RIVAL_BODY],
    ['"implementation" in a comment above it', `{\nimplementation\n}\n${RIVAL}`, RIVAL_BODY],
    ['its place in an include file', '{$INCLUDE outer}', RIVAL_BODY],
  ])('a type is found that has %s', async (_, declarations, bodies) => {
    const files = {
      'rival.pas': unit('Rival', declarations, bodies).replace(/implementation\n(?=proc)/, 'implementation '),
      'outer.inc': "(*$i 'inner.inc'*)",
      'inner.inc': `{\nimplementation\n}\n${RIVAL}`,
    };
    expect(await fateOf('X.Take(A)', { uses: 'Rival', before: 'var X: TReader;', ...withFiles(files) })).toBe('kept');
  });

  test.each([
    'procedure Take(Res: TRes);',
    'procedure TAKE {ours} (Res: TRes);',
    'procedure Take cdecl;',
    'var Take, Other: TAbsent;',
    'var Other, &Take: TAbsent;',
    'const Take = 1;',
    'type TWay = (Give, Take);',
  ])('%s hides the routine of an earlier unit', async (declaration) => {
    const files = { 'rival.pas': unit('Rival', declaration, '') };
    expect(await fateOf('Take(A)', { uses: 'Borrower, Rival', ...withFiles(files) })).not.toBe('borrowed');
  });

  test('an implementation that is past the limits is out of reach', async () => {
    const deep = `type TDeep = ${'array of '.repeat(5000)}Byte;`;
    const text = unit('Deep', 'procedure Take(Res: TRes);', `procedure Take(Res: TRes); begin end; ${deep}`);
    expect(await fateOf('Take(A)', { uses: 'Deep', ...withFiles({ 'deep.pas': text }) })).toBe('unknown');
    const { skipped } = (await open(text, { name: 'deep.pas' })).inspect();
    expect(skipped).toEqual([{ reason: expect.stringContaining('types nest') }]);
  });
});

describe('through types', () => {
  test.each([
    ['TReader', 'X.Take(A)', 'borrowed'],
    ['TKeeper', 'X.Take(A)', 'kept'],
    ['THeir', 'X.Take(A)', 'kept'],
    ['TAlias', 'X.Take(A)', 'kept'],
    ['TObject', '(X as TReader).Take(A)', 'borrowed'],
    ['TObject', 'TKeeper(X).Take(A)', 'kept'],
    ['array of TReader', 'X[0].Take(A)', 'borrowed'],
    ['array[0..1, Low(Byte)..Max(1, 2)] of TReader', 'X[0, 1].Take(A)', 'borrowed'],
    ['array[Boolean, Boolean] of TKeeper', 'X[True][False].Take(A)', 'kept'],
    ['TMall', 'X.Reader.Take(A)', 'borrowed'],
    ['TMall', 'X[0].Take(A)', 'kept'],
    ['TMall', 'X.Stored := A', 'kept'],
    ['TRelay', 'X.Take(A)', 'kept'],
    ['TReader', 'with X do Take(A)', 'borrowed'],
    ['TKeeper', 'with X do Take(A)', 'kept'],
    ['TEmpty', 'with X do Take(A)', 'borrowed'],
    ['TMall', 'with X, FKeeper, Reader do Take(A)', 'borrowed'],
    ['TMall', 'with X, Reader, FKeeper do Take(A)', 'kept'],
  ])('with X: %s, %s: %s', async (type, statement, fate) => {
    expect(await fateOf(statement, { before: `var X: ${type};` })).toBe(fate);
  });

  test.each([
    ['an override may keep it', 'TBase', 'X.Take(A)'],
    ['the class is out of reach', 'TAbsent', 'X.Take(A)'],
  ])('no fix where %s', async (_, type, statement) => {
    expect(await fateOf(statement, { header: `procedure Subject(X: ${type})` })).not.toBe('borrowed');
  });

  test('an inherited method hides a routine', async () => {
    const before = 'type TMine = class(THeir) procedure Subject; end;';
    expect(await fateOf('Take(A)', { before, header: 'procedure TMine.Subject' })).toBe('kept');
  });

  test.each([
    ['Put(A)', 'kept'],
    ['Put(A, 1)', 'borrowed'],
    ['Put(MainOwner, A)', 'kept'],
  ])('the arguments choose the overload: %s', async (statement, fate) => {
    const before = `procedure Put(Res: TRes); overload; begin Keep(Res); end;
      procedure Put(Res: TRes; Count: Integer); overload; begin Borrow(Res); end;
      procedure Put(Owner: TComponent; Res: TRes); overload; begin Keep(Res); end;`;
    expect(await fateOf(statement, { before })).toBe(fate);
  });
});
