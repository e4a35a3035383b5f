{ No new line comes between a comment and the statement that it is about. }
program Example;

uses
  SysUtils, Rig;

procedure Described;
var
  Page, Font: TRes;
begin
  Step('start'); // about the step,
                 // at length
  // The page comes first,
  { and the font
    after it. }
  Page := TRes.Create('page');
  // The font
  Font := TRes.Create('font');
  Page.Work;
  Font.Work;
end;

procedure SetApart;
var
  Page: TRes;
begin
  // About the whole routine

  // About the try
  try
    Step('start');
    Page := TRes.Create('page');
  finally
    Page.Free;
  end;
end;

procedure EndsInDisabledCode;
var
  Page: TRes;
begin
  Page := TRes.Create('page');
  Page.Work
  // Borrow(Page);
end;

procedure EndsInRemark;
var
  Page: TRes;
begin
  Page := TRes.Create('page');
  Page.Work;
  // Nothing more to do
end;

begin
  Run('Described', Described);
  Run('SetApart', SetApart);
  Run('EndsInDisabledCode', EndsInDisabledCode);
  Run('EndsInRemark', EndsInRemark);
end.
