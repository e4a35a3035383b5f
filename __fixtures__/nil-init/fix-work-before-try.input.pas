{ The try starts too late. It must not take in the Enter that its finally block undoes. }
program Example;

uses
  SysUtils, Rig;

procedure PlainWork;
var
  Report: TRes;
begin
  Report := TRes.Create('report');
  Report.Tag := 1;
  Report.Work;
  try
    Step('print');
  finally
    Report.Free;
  end;
end;

procedure EarlyExit;
var
  Report: TRes;
begin
  Report := TRes.Create('report');
  if Flag(0) then
    Exit;
  try
    Report.Work;
  finally
    Report.Free;
  end;
end;

procedure LockTakenBetween;
var
  Report: TRes;
begin
  Report := TRes.Create('report');
  Lock.Enter;
  try
    Report.Work;
  finally
    Lock.Leave;
    Report.Free;
  end;
end;

procedure FinallyDoesMore;
var
  Report: TRes;
begin
  Report := TRes.Create('report');
  Step('open');
  try
    Report.Work;
  finally
    Report.Free;
    Step('close');
  end;
end;

procedure HandlerMustNotCatchMore;
var
  Report: TRes;
begin
  Report := TRes.Create('report');
  Report.Work;
  try
    Report.Work;
    Keep(Report);
  except
    Report.Free;
  end;
end;

begin
  Run('PlainWork', PlainWork);
  Run('EarlyExit', EarlyExit);
  Run('LockTakenBetween', LockTakenBetween);
  Run('FinallyDoesMore', FinallyDoesMore);
  Run('HandlerMustNotCatchMore', HandlerMustNotCatchMore);
end.
