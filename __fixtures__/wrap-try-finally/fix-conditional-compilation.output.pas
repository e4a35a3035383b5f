{ The new lines must be compiled together in every build. }
program Example;

uses
  SysUtils, Rig;

procedure DirectiveInside;
var
  Report: TRes;
begin
  Report := TRes.Create('report');
  try
    {$IFDEF EXTRA}
    Report.Work;
    {$ELSE}
    Step('plain');
    {$ENDIF}
  finally
    Report.Free;
  end;
end;

procedure WholeLifeInElse;
var
  Report: TRes;
begin
{$IFDEF EXTRA}
  Step('extra');
{$ELSE}
  Report := TRes.Create('report');
  try
    Report.Work;
  finally
    Report.Free;
  end;
{$ENDIF}
end;

procedure CreatedInEachBranch;
var
  Report: TRes;
begin
  {$IFDEF EXTRA}
  Report := TRes.Create('long');
  {$ELSE}
  Report := TRes.Create('short');
  {$ENDIF}
  try
    Report.Work;
  finally
    Report.Free;
  end;
end;

begin
  Run('DirectiveInside', DirectiveInside);
  Run('WholeLifeInElse', WholeLifeInElse);
  Run('CreatedInEachBranch', CreatedInEachBranch);
end.
