{ What the moved Free makes pointless goes with it, and directives stay beside their partners. }
program Example;

uses
  SysUtils, Rig;

procedure HandlerOnlyFreed;
var
  Page: TRes;
begin
  Page := TRes.Create('page');
  try
    Page.Work;
  except
    Page.Free;
    raise;
  end;
  Step('print');
  Page.Free;
end;

procedure HandlerHasAComment;
var
  Page: TRes;
begin
  Page := TRes.Create('page');
  try
    Page.Work;
  except
    // The caller reports it.
    Page.Free;
    raise;
  end;
  Step('print');
  Page.Free;
end;

procedure FreeFillsAConditional;
var
  Trace: TRes;
begin
  {$IFDEF EXTRA}
  Trace := TRes.Create('trace');
  {$ENDIF}
  if Flag(0) then
  begin
    {$IFDEF EXTRA}
    Trace.Free;
    {$ENDIF}
    Exit;
  end;
  Step('print');
  {$IFDEF EXTRA}
  Trace.Free;
  {$ENDIF}
end;

procedure FreedInBothBranches;
var
  Page: TRes;
  Clears: Boolean;
begin
  Clears := Flag(0);
  Page := TRes.Create('page');
  Page.Work;
  if Clears then
    FreeAndNil(Page)
  else
    Page.Free;
end;

procedure TwoDestroys;
var
  Page, Font: TRes;
begin
  Page := TRes.Create('page');
  Font := TRes.Create('font');
  Page.Work;
  Font.Destroy;
  Page.Destroy;
end;

begin
  Run('HandlerOnlyFreed', HandlerOnlyFreed);
  Run('HandlerHasAComment', HandlerHasAComment);
  Run('FreeFillsAConditional', FreeFillsAConditional);
  Run('FreedInBothBranches', FreedInBothBranches);
  Run('TwoDestroys', TwoDestroys);
end.
