{ If something raises before the assignment, the clean-up frees garbage or the last round's
  object. }
program Example;

uses
  SysUtils, Rig;

procedure FirstStatement;
var
  Report: TRes;
begin
  try
    Report := TRes.Create('report');
    Report.Work;
  finally
    Report.Free;
  end;
end;

procedure AfterOtherWork;
var
  Report: TRes;
begin
  try
    Step('prepare');
    Report := TRes.Create('report');
    Report.Work;
  finally
    FreeAndNil(Report);
  end;
end;

procedure Two;
var
  Source, Target: TRes;
begin
  try
    Source := TRes.Create('source');
    Target := TRes.Create('target');
    Target.Work;
  finally
    Target.Free;
    Source.Free;
  end;
end;

procedure NilOnlyBeforeTheLoop;
var
  Row: TRes;
  I: Integer;
begin
  Row := nil;
  for I := 1 to 2 do
    try
      Step('fetch');
      Row := TRes.Create('row');
      Row.Work;
    finally
      Row.Free;
    end;
end;

procedure AroundAHandler;
var
  Report: TRes;
begin
  try
    try
      Report := TRes.Create('report');
      Report.Work;
    except
      Step('complain');
    end;
  finally
    Report.Free;
  end;
end;

procedure FreedInAHandler;
var
  Report: TRes;
begin
  try
    Report := TRes.Create('report');
    Report.Work;
    Keep(Report);
  except
    Report.Free;
    Step('complain');
  end;
end;

procedure GuardedButNeverSet;
var
  Report: TRes;
begin
  try
    Step('prepare');
    Report := TRes.Create('report');
  finally
    if Assigned(Report) then
      Report.Free;
  end;
end;

begin
  Run('FirstStatement', FirstStatement);
  Run('AfterOtherWork', AfterOtherWork);
  Run('Two', Two);
  Run('NilOnlyBeforeTheLoop', NilOnlyBeforeTheLoop);
  Run('AroundAHandler', AroundAHandler);
  Run('FreedInAHandler', FreedInAHandler);
  Run('GuardedButNeverSet', GuardedButNeverSet);
end.
