{ One more line in a finally block does the work of a new try. }
program Example;

uses
  SysUtils, Rig;

procedure FreedInOrder;
var
  Page, Font, Brush: TRes;
begin
  Brush := nil;
  Font := nil;
  Page := TRes.Create('page');
  try
    Font := TRes.Create('font');
    Brush := TRes.Create('brush');
    Font.Work;
  finally
    Font.Free;
    Page.Free;
    Brush.Free;
  end;
end;

procedure FreedInReverse;
var
  Page, Font, Brush: TRes;
begin
  Brush := nil;
  Font := nil;
  Page := TRes.Create('page');
  try
    Font := TRes.Create('font');
    Brush := TRes.Create('brush');
    Font.Work;
  finally
    Brush.Free;
    Font.Free;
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
    Font.Free;
    Page.Free;
  end;
end;

procedure OnlySetToNil;
var
  Page: TRes;
begin
  Page := nil;
  try
    if Flag(0) then
    begin
      Page := TRes.Create('page');
      Page.Work;
    end;
  finally
    FreeAndNil(Page);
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
    FreeAndNil(Page);
  end;
end;

begin
  Run('FreedInOrder', FreedInOrder);
  Run('FreedInReverse', FreedInReverse);
  Run('Oldest', Oldest);
  Run('OnlySetToNil', OnlySetToNil);
  Run('OnlySetToNilAfterTry', OnlySetToNilAfterTry);
end.
