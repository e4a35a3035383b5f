{ The object is left alive so that its effect lasts. }
program GlobalEffect;
{$mode delphi}
uses SysUtils;
type
  TLibrary = class
    procedure Initialize;
    destructor Destroy; override;
  end;
var
  Loaded: Boolean;
procedure TLibrary.Initialize;
begin
  Loaded := True;
end;
destructor TLibrary.Destroy;
begin
  Loaded := False;
  inherited;
end;
procedure Start;
var
  Lib: TLibrary;
begin
  Lib := TLibrary.Create;
  Lib.Initialize;
end;
begin
  with TLibrary.Create do
    Initialize;
  Writeln(Loaded);
  Start;
  Writeln(Loaded);
end.
