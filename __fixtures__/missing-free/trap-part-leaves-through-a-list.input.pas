{ A part leaves by way of a local list. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

type TBox = class
  Item: TRes;
  constructor Create;
  destructor Destroy; override;
  procedure Work;
end;
constructor TBox.Create; begin Item := TRes.Create('i'); end;
destructor TBox.Destroy; begin Item.Free; inherited; end;
procedure TBox.Work; begin Item.Work; end;
var G: TRes;
procedure Go; var A: TBox; L: TList; begin L := TList.Create; try A := TBox.Create; L.Add(A.Item); G := TRes(L[0]); finally L.Free; end; end;
procedure Subject;
begin
  Go; G.Work;
end;

begin
  Run('Subject', Subject);
end.
