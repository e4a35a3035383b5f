{ In Delphi, Open.Free would call Open. A nested function has no other name for the outer result. }
unit Example;
{$ifdef fpc}{$mode delphi}{$endif}

interface

implementation

uses
  SysUtils, Classes;

function Open(const Text: string): TStringList;
begin
  Open := TStringList.Create;
  WriteLn(StrToInt(Text));
end;

function Shadowed(const Text: string): TStringList;
type
  TOutcome = record
    Result: TObject;
  end;
var
  Outcome: TOutcome;
begin
  with Outcome do
  begin
    Shadowed := TStringList.Create;
    WriteLn(StrToInt(Text));
  end;
end;

function Outer(const Text: string): TStringList;

  function Inner: Integer;
  begin
    Outer := TStringList.Create;
    Result := StrToInt(Text);
  end;

begin
  Inner;
end;

end.
