{ Each first object is lost when another value takes its place. }
program Example;

uses
  SysUtils, Rig;

function OrNothing: TRes;
begin
  Result := TRes.Create('page');
  try
    Result.Work;
    if Flag(0) then
    begin
      FreeAndNil(Result);
      Exit(nil);
    end;
    if Flag(1) then
      FreeAndNil(Result);
  except
    Result.Free;
    raise;
  end;
end;

procedure ResultReplaced;
begin
  OrNothing.Free;
end;

procedure NeverUsed;
var
  Page: TRes;
begin
  Page := TRes.Create('first');
  FreeAndNil(Page);
  Page := NewRes('second');
  try
    Page.Work;
  finally
    Page.Free;
  end;
end;

begin
  Run('ResultReplaced', ResultReplaced);
  Run('NeverUsed', NeverUsed);
end.
