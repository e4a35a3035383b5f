{ The file's own step of four spaces. }
program Example;

uses
  SysUtils, Rig;

procedure Subject;
var
    Report: TRes;
begin
    Report := TRes.Create('report');
    try
        if Flag(0) then begin
            Report.Work;
        end;
    finally
        Report.Free;
    end;
end;

begin
  Run('Subject', Subject);
end.
