{ The main block of a program. }
program Example;

uses
  Classes;

var
  Lines: TStringList;

begin
  Lines := TStringList.Create;
  try
    Lines.LoadFromFile(ParamStr(1));
    WriteLn(Lines.Count);
  finally
    Lines.Free;
  end;
end.
