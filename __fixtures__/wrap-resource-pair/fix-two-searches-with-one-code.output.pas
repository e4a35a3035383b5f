{ The same test follows both searches. }
unit U;
interface
uses SysUtils, Classes;
implementation
procedure SearchTwice(Names: TStrings);
var
  Found: TSearchRec;
  Status: Integer;
begin
  Status := FindFirst('*.txt', faAnyFile, Found);
  if Status = 0 then
  begin
    try
      Names.Add(Found.Name);
    finally
      FindClose(Found);
    end;
  end;
  Status := FindFirst('*.log', faAnyFile, Found);
  if Status = 0 then
  begin
    try
      Names.Add(Found.Name);
    finally
      FindClose(Found);
    end;
  end;
end;
end.
