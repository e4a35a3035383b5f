{ Each lost object is still in use through something taken from it. }
program Example;

uses
  SysUtils, Classes, Contnrs, Rig;

procedure AfterNil;
var L: TObjectList; C: TRes;
begin
  L := TObjectList.Create;
  L.Add(TRes.Create('c'));
  C := TRes(L[0]);
  L := nil;
  C.Work;
end;

procedure NextRound;
var L: TObjectList; C: TRes; I: Integer;
begin
  C := nil;
  for I := 0 to 1 do
  begin
    L := TObjectList.Create;
    L.Add(TRes.Create('c'));
    if C <> nil then C.Work;
    C := TRes(L[0]);
  end;
end;

procedure AfterFinally;
var L: TObjectList; C: TRes;
begin
  L := TObjectList.Create;
  try
    L.Add(TRes.Create('c'));
    C := L.First as TRes;
  finally
    L := nil;
  end;
  C.Work;
end;

procedure Writer;
var S: TMemoryStream; W: TWriter;
begin
  S := TMemoryStream.Create;
  W := TWriter.Create(S, 100);
  W.WriteInteger(1);
  S := nil;
  W.Free;
end;

function MakeMethodPointer: TRes;
var M: procedure of object;
begin
  Result := TRes.Create('n');
  M := Result.Work;
  Result := nil;
  M();
end;

procedure MethodPointer; begin MakeMethodPointer.Free; end;

procedure Enumerator;
var L: TStringList; E: TStringsEnumerator;
begin
  L := TStringList.Create;
  L.Add('a');
  E := L.GetEnumerator;
  L := TStringList.Create;
  while E.MoveNext do Step(E.Current);
  E.Free;
  L.Free;
end;

procedure InForIn;
var L: TStringList; S: string;
begin
  L := TStringList.Create;
  L.Add('a'); L.Add('b');
  for S in L do
  begin
    Step(S);
    if Flag(0) then L := TStringList.Create;
  end;
  L.Free;
end;

type TInWith = class Item: TRes; constructor Create; destructor Destroy; override; end;

constructor TInWith.Create; begin Item := TRes.Create('i'); end;

destructor TInWith.Destroy; begin Item.Free; inherited; end;

procedure InWith; var H: TInWith;
begin
  H := TInWith.Create;
  with H.Item do
  begin
    H := TInWith.Create;
    Work;
  end;
  H.Free;
end;

procedure Characters;
var A: TStringList; P: PChar;
begin
  A := TStringList.Create;
  A.Add(StringOfChar('x', 3));
  P := PChar(A[0]);
  A := TStringList.Create;
  Step(P);
  A.Free;
end;

begin
  Run('AfterNil', AfterNil);
  Run('NextRound', NextRound);
  Run('AfterFinally', AfterFinally);
  Run('Writer', Writer);
  Run('MethodPointer', MethodPointer);
  Run('Enumerator', Enumerator);
  Run('InForIn', InForIn);
  Run('InWith', InWith);
  Run('Characters', Characters);
end.
