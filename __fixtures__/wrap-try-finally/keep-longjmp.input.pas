{ A longjmp out of a try leaves its exception frame behind. }
unit Example;

interface

implementation

uses
  SysUtils, Classes;

var
  Recovery: jmp_buf;

procedure JumpsOut;
var
  Lines: TStringList;
begin
  Lines := TStringList.Create;
  Lines.LoadFromFile('script.txt');
  if Lines.Count = 0 then
    LongJmp(Recovery, 1);
  Lines.Free;
end;

procedure IsJumpedBackTo;
var
  Lines: TStringList;
begin
  if SetJmp(Recovery) <> 0 then
    Exit;
  Lines := TStringList.Create;
  Lines.LoadFromFile('script.txt');
  JumpsOut;
  Lines.Free;
end;

end.
