{ An outer handler still uses or frees the object, or a goto would cross the try. }
program Example;

uses
  SysUtils, Rig;

procedure HandlerUsesIt;
var
  Log: TRes;
begin
  Log := nil;
  try
    try
      Log := TRes.Create('log');
      Step('import');
    except
      if Log <> nil then
        Log.Work;
    end;
  finally
    Log.Free;
  end;
end;

procedure GotoOutOfTheSpan;
label
  Done;
var
  Log: TRes;
begin
  Log := TRes.Create('log');
  if Flag(0) then
    goto Done;
  Log.Work;
  Log.Free;
Done:
  Step('done');
end;

begin
  Run('HandlerUsesIt', HandlerUsesIt);
  Run('GotoOutOfTheSpan', GotoOutOfTheSpan);
end.
