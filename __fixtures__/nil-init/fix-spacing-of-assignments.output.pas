{ A new assignment is spaced like the one that it stands beside. }
program Example;

uses
  SysUtils, Rig;

procedure Tight;
var
  Page,Font: TRes;
begin
  Font:=nil;
  Page:=TRes.Create('page');
  try
    Font:=TRes.Create('font');
    Font.Work;
  finally
    Font.Free;
    Page.Free;
  end;
end;

procedure SpaceAfter;
var
  Page: TRes;
begin
  Page:= nil;
  try
    Step('first');
    Page:= TRes.Create('page');
  finally
    Page.Free;
  end;
end;

procedure Aligned;
var
  Page, Heading: TRes;
begin
  Heading := nil;
  Page    := TRes.Create('page');
  try
    Heading := TRes.Create('heading');
    Heading.Work;
  finally
    Heading.Free;
    Page.Free;
  end;
end;

begin
  Run('Tight', Tight);
  Run('SpaceAfter', SpaceAfter);
  Run('Aligned', Aligned);
end.
