{ Pages[Index] may be Pages[0]. }
program Example;

uses
  SysUtils, Rig;

procedure ByAnotherIndex;
var
  Pages: array[0..1] of TRes;
  Index: Integer;
begin
  Pages[0] := TRes.Create('page');
  Index := 0;
  Pages[Index].Free;
  Step('between');
  Pages[Index] := nil;
  Pages[0].Free;
end;

begin
  Run('ByAnotherIndex', ByAnotherIndex);
end.
