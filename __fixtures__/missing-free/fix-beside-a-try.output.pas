{ A finally block that is there already can do the work. }
program Example;

uses
  SysUtils, Rig;

procedure JustBefore;
var
  Page, Font: TRes;
begin
  Font := nil;
  Page := TRes.Create('page');
  try
    Font := TRes.Create('font');
    Font.Work;
  finally
    Font.Free;
    Page.Free;
  end;
end;

procedure FinallyDoesMore;
var
  Font: TRes;
begin
  Font := TRes.Create('font');
  try
    Lock.Enter;
    try
      Font.Work;
    finally
      Lock.Leave;
    end;
  finally
    Font.Free;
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
      begin
        FreeAndNil(Latest);
        Latest := TRes.Create('latest');
      end;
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
  try
    for I := 0 to 1 do
      if Flag(I) then
      begin
        FreeAndNil(Latest);
        Latest := TRes.Create('latest');
      end;
    Step('report');
  finally
    Latest.Free;
  end;
end;

begin
  Run('JustBefore', JustBefore);
  Run('FinallyDoesMore', FinallyDoesMore);
  Run('OnlyOverwritten', OnlyOverwritten);
  Run('OverwrittenAndUnprotected', OverwrittenAndUnprotected);
end.
