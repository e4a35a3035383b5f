{ The file's own step of four spaces. }
program Example;

uses
  SysUtils, Rig;

procedure Subject;
var
    Report: TRes;
begin
    Report := TRes.Create('report');
    if Flag(0) then begin
        Report.Work;
    end;
    Report.Free;
end;

begin
  Run('Subject', Subject);
end.
