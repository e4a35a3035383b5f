{ Assign fills an owning list with the caller's items. }
unit AssignList;
interface
uses SysUtils, Classes, Contnrs;
implementation
function Copied(Source: TObjectList; const S: string): TObjectList;
begin
  Result := TObjectList.Create;
  Result.Assign(Source);
  Result.Capacity := StrToInt(S);
end;
function Total(Source: TObjectList): Integer;
var
  Work: TObjectList;
begin
  Work := TObjectList.Create;
  Work.Assign(Source);
  Result := Work.Count;
end;
end.
