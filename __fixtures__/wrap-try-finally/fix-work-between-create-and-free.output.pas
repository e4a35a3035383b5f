{ An exception in either call leaks Report. }
program Example;

uses
  SysUtils, Rig;

procedure Subject;
var
  Report: TRes;
begin
  Report := TRes.Create('report');
  try
    Report.Work;
    Borrow(Report);
  finally
    Report.Free;
  end;
end;

begin
  Run('Subject', Subject);
end.
