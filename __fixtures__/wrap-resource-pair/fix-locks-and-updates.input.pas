{ An exception or an Exit leaves the lock held or the update open. }
program Example;

uses
  SysUtils, Rig;

procedure EarlyExit;
begin
  Lock.Enter;
  if Flag(0) then
    Exit;
  Step('count');
  Lock.Leave;
end;

procedure Nested;
begin
  Lock.Enter;
  View.BeginUpdate;
  View.Paint;
  View.EndUpdate;
  Lock.Leave;
end;

procedure EarlyRelease;
begin
  Lock.Enter;
  if Flag(0) then
  begin
    Lock.Leave;
    Exit;
  end;
  Step('count');
  Lock.Leave;
end;

procedure InWith;
begin
  with View do
  begin
    BeginUpdate;
    Paint;
    EndUpdate;
  end;
end;

procedure TryStartsLate;
begin
  View.BeginUpdate;
  View.Paint;
  try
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
  Row := TRes.Create('row');
  Row.Work;
  Row.Free;
  View.EndUpdate;
end;

begin
  Run('EarlyExit', EarlyExit);
  Run('Nested', Nested);
  Run('EarlyRelease', EarlyRelease);
  Run('InWith', InWith);
  Run('TryStartsLate', TryStartsLate);
  Run('AroundAnObject', AroundAnObject);
end.
