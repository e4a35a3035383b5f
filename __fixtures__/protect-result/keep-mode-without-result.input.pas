{ This mode has try, but no Result. }
unit Example;
{$mode fpc}{$modeswitch class}{$modeswitch exceptions}

interface

implementation

uses
  SysUtils, Classes;

type
  TScript = class(TStringList);

function Open(const Text: string): TScript;
begin
  Open := TScript.Create;
  WriteLn(StrToInt(Text));
end;

end.
