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
  Font := nil;
  // The page comes first,
  { and the font
    after it. }
  Page := TRes.Create('page');
  try
    // The font
    Font := TRes.Create('font');
    Page.Work;
    Font.Work;
  finally
    Font.Free;
    Page.Free;
  end;
end;

procedure SetApart;
var
  Page: TRes;
begin
  // About the whole routine

  Page := nil;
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
  try
    Page.Work;
    // Borrow(Page);
  finally
    Page.Free;
  end;
end;

procedure EndsInRemark;
var
  Page: TRes;
begin
  Page := TRes.Create('page');
  try
    Page.Work;
  finally
    Page.Free;
  end;
  // Nothing more to do
end;

begin
  Run('Described', Described);
  Run('SetApart', SetApart);
  Run('EndsInDisabledCode', EndsInDisabledCode);
  Run('EndsInRemark', EndsInRemark);
end.
