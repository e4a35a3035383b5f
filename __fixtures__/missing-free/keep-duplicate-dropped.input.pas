{ The nil assignment drops a second reference to an object that is freed. }
unit AliasTest;
interface
uses SysUtils, Classes;
implementation
procedure Search(Fold: Boolean);
var
  Source, Upper: TStringList;
begin
  Source := nil;
  Upper := nil;
  try
    Source := TStringList.Create;
    if Fold then
      Upper := TStringList.Create;
  finally
    if Source = Upper then
      Upper := nil;
    FreeAndNil(Source);
    FreeAndNil(Upper);
  end;
end;
end.
