{ The main block of a program. }
program Example;

uses
  Classes;

var
  Lines: TStringList;

begin
  Lines := TStringList.Create;
  Lines.LoadFromFile(ParamStr(1));
  WriteLn(Lines.Count);
  Lines.Free;
end.
