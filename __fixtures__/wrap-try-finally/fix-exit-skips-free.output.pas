{ The Exit leaks Report. }
program Example;

uses
  SysUtils, Rig;

procedure Subject;
var
  Report: TRes;
begin
  Report := TRes.Create('report');
  try
    if Flag(0) then
      Exit;
    Report.Work;
  finally
    Report.Free;
  end;
end;

begin
  Run('Subject', Subject);
end.
