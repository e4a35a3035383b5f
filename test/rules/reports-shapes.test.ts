import { testCases } from './reports-support.js';

// Each fault again, in the less usual places where it can stand.

const withFamily = (code) => `
type
  IThing = interface procedure Touch; end;
  TThing = class(TInterfacedObject, IThing) procedure Touch; end;
  TPoint2 = record X: Integer; constructor Create(AX: Integer); end;
  TBase = class FOld: TStringList; FFace: IThing; constructor Open; destructor Destroy; override; end;
  THost = class(TBase)
    FPart: TStringList; FRows: array of TStringList; FGrid: array of array of TStringList; FThing: TThing;
    property Part: TStringList read FPart;
  end;
var Shared: TStringList;
procedure Drop(Item: TObject); begin Item.Free; end;
${code}`;

testCases(
  'use-after-free',
  {
    'a parameter': `procedure Work(A: TStrings); begin A.Free;
A.Clear; end; {!}`,
    'an alias of an alias': `procedure Work; var A, B, C: TStrings; begin A := TStringList.Create; B := A; C := B; A.Free;
C.Clear; end; {!}`,
    'an alias through a cast': `procedure Work; var A: TStrings; B: TObject; begin A := TStringList.Create; B := A; B.Free;
TStringList(B).Sort; end; {!}`,
    "a field's alias": `procedure THost.Work; var A: TStrings; begin A := FPart; FreeAndNil(FPart);
A.Clear; end; {!}`,
    'an inherited field': `procedure THost.Work; begin FOld.Free;
FOld.Clear; end; {!}`,
    'a field freed twice': `destructor THost.Destroy; begin FPart.Free; FOld.Free;
FPart.Free; inherited; end; {!}`,
    'a global': `procedure Work; begin Shared.Free;
Shared.Clear; end; {!}`,
    'an element': `procedure THost.Work; var I: Integer; begin for I := 0 to 3 do begin FRows[I].Free;
FRows[I].Clear; end; end; {!}`,
    'a nested routine': `procedure Work; var A: TStrings; procedure Inner; begin A.Free;
A.Clear; end; {!}
begin A := TStringList.Create; Inner; end;`,
    'an anonymous method': `procedure Work; begin Run(procedure var A: TStrings; begin A := TStringList.Create; A.Free;
A.Clear; end); end; {!}`,
    'an inline variable': `procedure Work; begin var A := TStringList.Create; A.Free;
A.Clear; end; {!}`,
    Destroy: `procedure Work; var A: TStrings; begin A := TStringList.Create; A.Destroy;
A.Clear; end; {!}`,
    'a case branch': `procedure Work(I: Integer); var A: TStrings; begin A := TStringList.Create; case I of 0: A.Free; 1: Beep; end;
A.Clear; end; {!}`,
    'a while loop': `procedure Work; var A: TStrings; begin A := TStringList.Create; while not Eof do begin
A.Clear; {!}
A.Free; end; end;`,
    "a loop's condition": `procedure Work; var A: TStrings; begin A := TStringList.Create; repeat A.Free;
until A.Count = 0; end; {!}`,
    'a link read from a freed node': `type TNode = class Next: TNode; end;
procedure Work(N: TNode); begin while N <> nil do begin N.Free;
N := N.Next; end; end; {!}`,
    'a loop variable': `procedure Work(All: array of TStrings); var A: TStrings; begin for A in All do begin A.Free;
A.Clear; end; end; {!}`,
    'a handler that swallows': `procedure Work; var A: TStrings; begin A := TStringList.Create; try A.Clear; except A.Free; end;
A.Clear; end; {!}`,
    'not a while loop that ends on nil': `procedure Work; var A: TStrings; begin A := TStringList.Create; while A <> nil do begin A.Clear; FreeAndNil(A); end; end;`,
    'not the next element': `procedure THost.Work; var I: Integer; begin for I := 0 to 3 do begin FRows[I].Clear; FRows[I].Free; end; end;`,
    'not a list that is walked with care': `type TNode = class Next: TNode; end;
procedure Work(N: TNode); var M: TNode; begin while N <> nil do begin M := N; N := N.Next; M.Free; end; end;`,
  },
  withFamily,
);

testCases(
  'uninitialized-object',
  {
    'a method': `procedure THost.Work; var A: TStrings; begin Beep;
A.Assign(FPart); end; {!}`,
    'a nested routine': `procedure Work; procedure Inner; var A: TStrings; begin
A.Clear; end; {!}
begin Inner; end;`,
    'a with': `procedure Work; var A: TStrings; begin with A do
Clear; end; {!}`,
    'a creation that comes too late': `procedure Work; var A: TStrings; begin
A.Clear; {!}
A := TStringList.Create; A.Free; end;`,
    'the first round of a loop': `procedure Work; var A: TStrings; I: Integer; begin for I := 0 to 3 do begin
A.Free; {!}
A := TStringList.Create; end; end;`,
    'the other branch': `procedure Work(P: Boolean); var A: TStrings; begin if P then A := TStringList.Create else
A.Clear; end; {!}`,
    'an else that does not assign': `procedure Work(P: Boolean); var A: TStrings; begin if P then A := TStringList.Create else Beep;
A.Free; end; {!}`,
    'an assignment in the else alone': `procedure Work(P: Boolean); var A: TStrings; begin if P then Beep else A := TStringList.Create;
A.Free; end; {!}`,
    'a copy': `procedure Work; var A, B: TStrings; begin B := A;
B.Clear; end; {!}`,
    'an inline variable': `procedure Work; begin var A: TStrings;
A.Clear; end; {!}`,
    'the result': `function Work: TStrings; begin
Result.Add(''); end; {!}`,
    'a generic class': `type TBag<T> = class procedure Clear; end;
procedure Work; var A: TBag<Integer>; begin
A.Clear; end; {!}`,
    'not an interface': `procedure Work; var A: IThing; begin if A <> nil then A.Touch; end;`,
    'not a chain of else-ifs': `procedure Work(I: Integer); var A: TStrings; begin if I = 0 then A := TStringList.Create else if I = 1 then A := nil; A.Free; end;`,
    'not a loop that skips its first round': `procedure Work; var A: TStrings; I: Integer; begin for I := 0 to 3 do begin if I > 0 then A.Free; A := TStringList.Create; end; end;`,
    "not a result assigned by the function's name": `function Work: TStrings; begin Work := TStringList.Create; Result.Clear; end;`,
    'not an out argument': `procedure Make(out A: TStrings); begin A := nil; end;
procedure Work; var A: TStrings; begin Make(A); A.Free; end;`,
    'not an else that leaves': `procedure Work(P: Boolean); var A: TStrings; begin if P then A := TStringList.Create else Exit; A.Free; end;`,
    'not an else that may raise': `procedure Work(P: Boolean); var A: TStrings; begin if P then A := TStringList.Create else Complain('no'); A.Free; end;`,
    'not a variable with a first value': `procedure Work; var A: TStrings = nil; begin A.Free; end;`,
    'not a class method': `type TTool = class class procedure Run; end;
procedure Work; var A: TTool; begin A.Run; end;`,
  },
  withFamily,
);

testCases(
  'constructor-on-instance',
  {
    'an inherited field': `procedure THost.Work; begin FOld.Create; end; {!}`,
    'a qualified field': `procedure Work(Host: THost); begin Host.FPart.Create; end; {!}`,
    'a property': `procedure THost.Work; begin Part.Create; end; {!}`,
    'a global': `procedure Work; begin Shared.Create; end; {!}`,
    'a parameter': `procedure Make(out A: TStringList); begin A.Create; end; {!}`,
    "an outer routine's variable": `procedure Work; var A: TStringList; procedure Inner; begin A.Create; end; {!}
begin Inner; end;`,
    'a table in a loop': `procedure THost.Work; var I: Integer; begin for I := 0 to 1 do FGrid[I, 0].Create; end; {!}`,
    'a with': `procedure Work; var A: TStringList; begin with A.Create do Free; end; {!}`,
    "not a record's constructor": `procedure Work; var P: TPoint2; begin P.Create(1); end;`,
    'not ClassType': `procedure THost.Work; begin FPart.ClassType.Create; end;`,
  },
  withFamily,
);

testCases(
  'mixed-interface-reference',
  {
    'an alias': `procedure Work; var T: TThing; O: TObject; I: IThing; begin T := TThing.Create; O := T; I := T;
O.Free; end; {!}`,
    'a variable of a plainer type': `procedure Work; var O: TObject; I: IThing; begin O := TThing.Create; Supports(O, IThing, I);
O.Free; end; {!}`,
    'an interface field': `procedure THost.Work; var T: TThing; begin T := TThing.Create; try FFace := T; finally
T.Free; end; end; {!}`,
    'a descendant': `type TMore = class(TThing) end;
procedure Work; var T: TMore; begin T := TMore.Create; (T as IThing).Touch;
T.Free; end; {!}`,
    'a loop': `procedure Work; var T: TThing; I: IThing; N: Integer; begin for N := 0 to 1 do begin T := TThing.Create; I := T;
T.Free; end; end; {!}`,
    'a field taken in the constructor': `constructor THost.Create; begin FThing := TThing.Create; FFace := FThing; end;
destructor THost.Destroy; begin FThing.Free; inherited; end; {!}`,
    'FreeAndNil on an inherited interface field': `procedure THost.Work; begin FreeAndNil(FFace); end; {!}`,
    'FreeAndNil on an element': `procedure Work; var All: array of IThing; begin FreeAndNil(All[0]); end; {!}`,
    'not TInterfacedPersistent': `type TKept = class(TInterfacedPersistent, IThing) end;
procedure Work; var T: TKept; I: IThing; begin T := TKept.Create; I := T; I := nil; T.Free; end;`,
  },
  withFamily,
);

testCases(
  'field-never-freed',
  {
    'an inherited field': `constructor THost.Create; begin FOld := TStringList.Create; end; {!}`,
    'a qualified field': `constructor THost.Create; begin Self.FPart := TStringList.Create; end; {!}`,
    'a lazy getter': `function THost.GetPart: TStrings; begin if FPart = nil then
FPart := TStringList.Create; {!}
Result := FPart; end;`,
    'a dynamic array in a loop': `constructor THost.Create; var I: Integer; begin SetLength(FRows, 3); for I := 0 to High(FRows) do
FRows[I] := TStringList.Create; end; {!}
destructor THost.Destroy; begin SetLength(FRows, 0); inherited; end;`,
    'a table': `constructor THost.Create; begin FGrid[0, 1] := TStringList.Create; end; {!}`,
    'a nested routine': `constructor THost.Create; procedure Make; begin FPart := TStringList.Create; end; {!}
begin Make; end;`,
    'a namesake that another class frees': `type TJob = class FPart: TStringList; end;
destructor TJob.Destroy; begin FPart.Free; end;
constructor THost.Create; begin FPart := TStringList.Create; end; {!}`,
    'not one that an ancestor frees': `destructor TBase.Destroy; begin FOld.Free; end;
constructor THost.Create; begin FOld := TStringList.Create; end;`,
    'not one that another class reaches into': `type TJob = class FPart: TStringList; end;
procedure TJob.Drop(Host: THost); begin Host.FPart.Free; end;
constructor THost.Create; begin FPart := TStringList.Create; end;`,
    'not one that a descendant frees': `constructor TBase.Open; begin FOld := TStringList.Create; end;
destructor THost.Destroy; begin FOld.Free; end;`,
    'not one that a routine frees': `constructor THost.Create; begin FPart := TStringList.Create; end;
procedure THost.Reset; begin Drop(FPart); end;`,
    'not one freed in a with': `constructor THost.Create; begin FPart := TStringList.Create; end;
destructor THost.Destroy; begin with FPart do begin Clear; Free; end; end;`,
  },
  withFamily,
);

testCases('destructor-contract', {
  reintroduce: `type TChild = class(TComponent)
destructor Destroy; reintroduce; {!}
end;`,
  'a nested class': `type TOuter = class type TInner = class
destructor Destroy; {!}
end; end;`,
  'a generic class': `type TBag<T> = class(TComponent) destructor Destroy; override; end;
destructor TBag<T>.Destroy; begin Beep; end; {!}`,
  'inherited for another method': `type TChild = class(TStringList) destructor Destroy; override; end;
destructor TChild.Destroy; begin inherited Clear; end; {!}`,
  'a form': `type TChild = class(TForm) destructor Destroy; override; end;
destructor TChild.Destroy; begin Beep; end; {!}`,
  'not inherited in a finally block': `type TChild = class(TComponent) destructor Destroy; override; end;
destructor TChild.Destroy; begin try Beep; finally inherited end; end;`,
});

const inForm = (code) => `
type TMain = class(TForm) Quit: TButton; FWindow: THandle; FHook: TObject; end;
  TChild = class(TMain) end;
var Main: TMain;
${code}`;

testCases(
  'free-in-own-handler',
  {
    'a branch': `procedure TMain.FormKeyDown(Sender: TObject; var Key: Word); begin if Key = 27 then Self.Free; end; {!}`,
    Destroy: `procedure TMain.QuitClick(Sender: TObject); begin Destroy; end; {!}`,
    'an inherited control': `procedure TChild.QuitClick(Sender: TObject); begin FreeAndNil(Quit); end; {!}`,
    'an alias of Sender': `procedure TMain.AnyClick(Sender: TObject); var B: TButton; begin B := Sender as TButton;
B.Free; end; {!}`,
    'a with on Sender': `procedure TMain.AnyClick(Sender: TObject); begin with Sender as TButton do Free; end; {!}`,
    'a nested routine': `procedure TMain.QuitClick(Sender: TObject); procedure Leave; begin Self.Free; end; {!}
begin Leave; end;`,
    'not caFree': `procedure TMain.FormClose(Sender: TObject; var Action: TCloseAction); begin Action := caFree; Main := nil; end;`,
    'not a call that is put off': `procedure TMain.QuitClick(Sender: TObject); begin TThread.ForceQueue(nil, procedure begin Self.Free; end); end;`,
  },
  inForm,
);

testCases(
  'handle-in-constructor',
  {
    'an inherited field': `constructor TChild.Create; begin if Visible then FWindow := Self.Handle; end; {!}`,
    'an object that is kept': `constructor TMain.Create; begin FHook := THook.Create(Handle); end; {!}`,
    'a copy': `constructor TMain.Create; var Window: THandle; begin Window := Handle; {!}
FWindow := Window; end;`,
  },
  inForm,
);

testCases(
  'needless-freeandnil',
  {
    'a loop that assigns first': `procedure Work; var A: TStrings; I: Integer; begin for I := 0 to 1 do begin A := TStringList.Create;
FreeAndNil(A); end; end; {!}`,
    'an inline variable': `procedure Work; begin var A := TStringList.Create;
FreeAndNil(A); end; {!}`,
    'not a field': `procedure THost.Work; begin FreeAndNil(FPart); end;`,
    'not a var parameter': `procedure Work(var A: TStrings); begin FreeAndNil(A); end;`,
    'not one that a nested routine reads': `procedure Work; var A: TStrings; procedure Inner; begin A.Free; end;
begin A := TStringList.Create; FreeAndNil(A); Inner; end;`,
    'not one that an anonymous method holds': `procedure Work; var A: TStrings; begin A := TStringList.Create; Run(procedure begin A.Free end); FreeAndNil(A); end;`,
    'not an interface': `procedure Work; var A: IThing; begin FreeAndNil(A); end;`,
  },
  withFamily,
);
