{ Dropping a nil test moves nothing, whoever else frees the field. }
unit GuardRefused;
interface
uses SysUtils, Classes;
type
  TLink = class
    FPipe: TStringList;
    destructor Destroy; override;
    procedure Stop;
    procedure Renew;
  end;
implementation
destructor TLink.Destroy;
begin
  Stop;
  if Assigned(FPipe) then
  begin
    FPipe.Free;
    FPipe := nil;
  end;
  inherited;
end;
procedure TLink.Stop;
begin
  if FPipe <> nil then begin
    FPipe.Free;
    FPipe := nil;
  end;
end;
procedure TLink.Renew;
begin
  if FPipe <> nil then
    FPipe.Free;
  FPipe := TStringList.Create;
  try
    FPipe.Add('a');
  finally
    FPipe.Free;
    FPipe := nil;
  end;
end;
end.
