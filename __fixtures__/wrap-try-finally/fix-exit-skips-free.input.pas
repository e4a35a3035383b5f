{ The Exit leaks Report. }
program Example;

uses
  SysUtils, Rig;

procedure Subject;
var
  Report: TRes;
begin
  Report := TRes.Create('report');
  if Flag(0) then
    Exit;
  Report.Work;
  Report.Free;
end;

begin
  Run('Subject', Subject);
end.
