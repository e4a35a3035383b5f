{ A new assignment is spaced like the one that it stands beside. }
program Example;

uses
  SysUtils, Rig;

procedure Tight;
var
  Page,Font: TRes;
begin
  Page:=TRes.Create('page');
  Font:=TRes.Create('font');
  try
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
  Page    := TRes.Create('page');
  Heading := TRes.Create('heading');
  try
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
