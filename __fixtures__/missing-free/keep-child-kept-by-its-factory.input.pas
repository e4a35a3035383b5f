{ The child is also stored by the function that made it. }
program KeptChild;
{$mode delphi}
uses SysUtils;
type
  TExpr = class
    Operand: TExpr;
    destructor Destroy; override;
  end;
  TSuite = class
    FLast: TExpr;
    function NewName: TExpr;
    procedure Run;
    procedure Cleanup;
  end;
destructor TExpr.Destroy;
begin
  FreeAndNil(Operand);
  inherited;
end;
function TSuite.NewName: TExpr;
begin
  Result := TExpr.Create;
  FLast := Result;
end;
procedure TSuite.Run;
var
  Call: TExpr;
begin
  Call := TExpr.Create;
  Call.Operand := NewName;
  Writeln(Call.ClassName);
end;
procedure TSuite.Cleanup;
begin
  FreeAndNil(FLast);
end;
var
  Suite: TSuite;
begin
  Suite := TSuite.Create;
  Suite.Run;
  Suite.Cleanup;
  Writeln('ok');
end.
