{ An exception in either call leaks Report. }
program Example;

uses
  SysUtils, Rig;

procedure Subject;
var
  Report: TRes;
begin
  Report := TRes.Create('report');
  Report.Work;
  Borrow(Report);
  Report.Free;
end;

begin
  Run('Subject', Subject);
end.
