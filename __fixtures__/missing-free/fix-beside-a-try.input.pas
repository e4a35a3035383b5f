{ A finally block that is there already can do the work. }
program Example;

uses
  SysUtils, Rig;

procedure JustBefore;
var
  Page, Font: TRes;
begin
  Page := TRes.Create('page');
  Font := TRes.Create('font');
  try
    Font.Work;
  finally
    Page.Free;
  end;
end;

procedure FinallyDoesMore;
var
  Font: TRes;
begin
  Font := TRes.Create('font');
  Lock.Enter;
  try
    Font.Work;
  finally
    Lock.Leave;
  end;
end;

procedure OnlyOverwritten;
var
  Latest: TRes;
  I: Integer;
begin
  Latest := nil;
  try
    for I := 0 to 1 do
      if Flag(I) then
        Latest := TRes.Create('latest');
  finally
    Latest.Free;
  end;
end;

procedure OverwrittenAndUnprotected;
var
  Latest: TRes;
  I: Integer;
begin
  Latest := nil;
  for I := 0 to 1 do
    if Flag(I) then
      Latest := TRes.Create('latest');
  Step('report');
  Latest.Free;
end;

begin
  Run('JustBefore', JustBefore);
  Run('FinallyDoesMore', FinallyDoesMore);
  Run('OnlyOverwritten', OnlyOverwritten);
  Run('OverwrittenAndUnprotected', OverwrittenAndUnprotected);
end.
