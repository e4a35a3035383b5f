{ After an exception, a list would free the item too. }
program Example;

uses
  SysUtils, Classes, Contnrs, Rig;

procedure Moved;
var L: TObjectList;
begin
  L := TObjectList.Create;
  L.Add(TRes.Create('a'));
  Shelf.Add(L[0]);
  Step('x');
  L.OwnsObjects := False;
  L.Free;
end;

procedure InLocalList;
var A: TRes; L: TList; I: Integer;
begin
  L := TList.Create;
  try
    A := TRes.Create('a');
    L.Add(A);
    Step('b');
    L.Remove(A);
    A.Free;
  finally
    for I := 0 to L.Count - 1 do TObject(L[I]).Free;
    L.Free;
  end;
end;

procedure Block;
var P, Q: Pointer; L: TList; I: Integer;
begin
  L := TList.Create;
  try
    GetMem(P, 10);
    try
      GetMem(Q, 10);
      L.Add(Q);
      Step('b');
      L.Remove(Q);
    finally
      FreeMem(P);
    end;
    FreeMem(Q);
  finally
    for I := 0 to L.Count - 1 do FreeMem(L[I]);
    L.Free;
  end;
end;

begin
  Run('Moved', Moved);
  Run('InLocalList', InLocalList);
  Run('Block', Block);
end.
