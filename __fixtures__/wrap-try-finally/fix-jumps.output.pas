{ Each jump skips a Free, or is led by an early one that the finally block takes over. }
program Example;

uses
  SysUtils, Rig;

procedure FreeThenExit;
var
  Order: TRes;
begin
  Order := TRes.Create('order');
  try
    Order.Work;
    if Flag(0) then
    begin
      Exit;
    end;
    Order.Work;
  finally
    Order.Free;
  end;
end;

procedure FreeThenWorkThenExit;
var
  Order: TRes;
begin
  Order := TRes.Create('order');
  try
    if Flag(0) then
    begin
      FreeAndNil(Order);
      Step('complain');
      Exit;
    end;
    Order.Work;
  finally
    Order.Free;
  end;
end;

procedure BreakAndContinue;
var
  Row: TRes;
  I: Integer;
begin
  for I := 1 to 2 do
  begin
    Row := TRes.Create('row');
    try
      if Flag(0) then
        Continue;
      if Flag(1) then
        Break;
      Row.Work;
    finally
      Row.Free;
    end;
  end;
end;

procedure Raises;
var
  Order: TRes;
begin
  Order := TRes.Create('order');
  try
    if Flag(0) then
      raise Exception.Create('no stock');
  finally
    Order.Free;
  end;
end;

procedure GotoWithinTheSpan;
label
  Done;
var
  Order: TRes;
begin
  Order := TRes.Create('order');
  try
    if Flag(0) then
      goto Done;
    Order.Work;
Done:
    Order.Work;
  finally
    Order.Free;
  end;
end;

begin
  Run('FreeThenExit', FreeThenExit);
  Run('FreeThenWorkThenExit', FreeThenWorkThenExit);
  Run('BreakAndContinue', BreakAndContinue);
  Run('Raises', Raises);
  Run('GotoWithinTheSpan', GotoWithinTheSpan);
end.
