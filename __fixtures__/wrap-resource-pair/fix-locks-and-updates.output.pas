{ An exception or an Exit leaves the lock held or the update open. }
program Example;

uses
  SysUtils, Rig;

procedure EarlyExit;
begin
  Lock.Enter;
  try
    if Flag(0) then
      Exit;
    Step('count');
  finally
    Lock.Leave;
  end;
end;

procedure Nested;
begin
  Lock.Enter;
  try
    View.BeginUpdate;
    try
      View.Paint;
    finally
      View.EndUpdate;
    end;
  finally
    Lock.Leave;
  end;
end;

procedure EarlyRelease;
begin
  Lock.Enter;
  try
    if Flag(0) then
    begin
      Exit;
    end;
    Step('count');
  finally
    Lock.Leave;
  end;
end;

procedure InWith;
begin
  with View do
  begin
    BeginUpdate;
    try
      Paint;
    finally
      EndUpdate;
    end;
  end;
end;

procedure TryStartsLate;
begin
  View.BeginUpdate;
  try
    View.Paint;
    Step('fill');
  finally
    View.EndUpdate;
  end;
end;

procedure AroundAnObject;
var
  Row: TRes;
begin
  View.BeginUpdate;
  try
    Row := TRes.Create('row');
    try
      Row.Work;
    finally
      Row.Free;
    end;
  finally
    View.EndUpdate;
  end;
end;

begin
  Run('EarlyExit', EarlyExit);
  Run('Nested', Nested);
  Run('EarlyRelease', EarlyRelease);
  Run('InWith', InWith);
  Run('TryStartsLate', TryStartsLate);
  Run('AroundAnObject', AroundAnObject);
end.
