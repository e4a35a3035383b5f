{ The first nil protects the finally block; nothing reads the second. }
program Example;

uses
  SysUtils, Rig;

procedure Subject;
var
  Report: TRes;
begin
  Report := TRes.Create('draft');
  try
    FreeAndNil(Report);
    Report := TRes.Create('report');
    Report.Work;
  finally
    Report.Free; // done
  end;
end;

begin
  Run('Subject', Subject);
end.
