{ One more line in a finally block does the work of a new try. }
program Example;

uses
  SysUtils, Rig;

procedure FreedInOrder;
var
  Page, Font, Brush: TRes;
begin
  Page := TRes.Create('page');
  Font := TRes.Create('font');
  Brush := TRes.Create('brush');
  try
    Font.Work;
  finally
    Page.Free;
    Brush.Free;
  end;
end;

procedure FreedInReverse;
var
  Page, Font, Brush: TRes;
begin
  Page := TRes.Create('page');
  Font := TRes.Create('font');
  Brush := TRes.Create('brush');
  try
    Font.Work;
  finally
    Brush.Free;
    Page.Free;
  end;
end;

procedure Oldest;
var
  Page, Font: TRes;
begin
  Font := nil;
  Page := TRes.Create('page');
  try
    Font := TRes.Create('font');
    Page.Work;
  finally
    Font.Free
  end;
end;

procedure OnlySetToNil;
var
  Page: TRes;
begin
  try
    if Flag(0) then
    begin
      Page := TRes.Create('page');
      Page.Work;
    end;
  finally
    if Assigned(Page) then
      Page := nil;
  end;
end;

procedure OnlySetToNilAfterTry;
var
  Page: TRes;
begin
  Page := TRes.Create('page');
  try
    Page.Work;
  finally
    Page := nil;
  end;
end;

begin
  Run('FreedInOrder', FreedInOrder);
  Run('FreedInReverse', FreedInReverse);
  Run('Oldest', Oldest);
  Run('OnlySetToNil', OnlySetToNil);
  Run('OnlySetToNilAfterTry', OnlySetToNilAfterTry);
end.
