{ The creation or the Free is in a branch. }
program Example;

uses
  SysUtils, Rig;

procedure CreatedInBranches;
var
  Output: TRes;
begin
  if Flag(0) then
    Output := TRes.Create('printer')
  else
    Output := TRes.Create('screen');
  Output.Work;
  Output.Free;
end;

procedure CreatedInCase;
var
  Output: TRes;
begin
  case Ord(Flag(0)) of
    0: Output := TRes.Create('printer');
  else
    Output := TRes.Create('screen');
  end;
  Output.Work;
  Output.Free;
end;

procedure FreedInBranches;
var
  Output: TRes;
begin
  Output := TRes.Create('output');
  if Flag(0) then
  begin
    Output.Work;
    Output.Free;
  end
  else
  begin
    Step('skip');
    Output.Free;
  end;
end;

procedure OptionalObject;
var
  Log: TRes;
begin
  Log := nil;
  if Flag(0) then
    Log := TRes.Create('log');
  Step('import');
  if Log <> nil then
    Log.Work;
  Log.Free;
end;

procedure WholeLifeInABranch;
var
  Log: TRes;
begin
  if Flag(0) then
  begin
    Log := TRes.Create('log');
    Log.Work;
    Log.Free
  end
  else
    Step('quiet');
end;

procedure HandlerBetween;
var
  Log: TRes;
begin
  Log := TRes.Create('log');
  try
    Step('import');
  except
    on EInjected do
      Log.Work;
  end;
  Log.Free;
end;

begin
  Run('CreatedInBranches', CreatedInBranches);
  Run('CreatedInCase', CreatedInCase);
  Run('FreedInBranches', FreedInBranches);
  Run('OptionalObject', OptionalObject);
  Run('WholeLifeInABranch', WholeLifeInABranch);
  Run('HandlerBetween', HandlerBetween);
end.
