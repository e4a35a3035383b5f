{ Trace does not exist in every build, so nothing outside a conditional may name it. }
program Example;

uses
  SysUtils, Rig;

procedure DeclaredInOneBuild;
var
  Page: TRes;
  {$IFDEF EXTRA}
  Trace: TRes;
  {$ENDIF}
begin
  Page := TRes.Create('page');
  {$IFDEF EXTRA}
  Trace := TRes.Create('trace');
  {$ENDIF}
  try
    Page.Work;
  finally
    {$IFDEF EXTRA}
    Trace.Free;
    {$ENDIF}
    Page.Free;
  end;
end;

begin
  Run('DeclaredInOneBuild', DeclaredInOneBuild);
end.
