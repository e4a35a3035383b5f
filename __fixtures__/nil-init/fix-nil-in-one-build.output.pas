{ Without EXTRA, the finally block may free garbage. }
program Example;

uses
  SysUtils, Rig;

procedure InOneBuild;
var
  Report: TRes;
begin
  {$IFDEF EXTRA}
  Report := nil;
  {$ENDIF}
  Report := nil;
  try
    Step('prepare');
    Report := TRes.Create('report');
  finally
    Report.Free;
  end;
end;

begin
  Run('InOneBuild', InOneBuild);
end.
