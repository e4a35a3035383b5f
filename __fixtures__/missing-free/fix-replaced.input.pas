{ Each first object is lost when another value takes its place. }
program Example;

uses
  SysUtils, Rig;

function OrNothing: TRes;
begin
  Result := TRes.Create('page');
  Result.Work;
  if Flag(0) then
    Exit(nil);
  if Flag(1) then
    Result := nil;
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
