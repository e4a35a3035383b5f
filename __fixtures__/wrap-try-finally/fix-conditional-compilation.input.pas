{ The new lines must be compiled together in every build. }
program Example;

uses
  SysUtils, Rig;

procedure DirectiveInside;
var
  Report: TRes;
begin
  Report := TRes.Create('report');
  {$IFDEF EXTRA}
  Report.Work;
  {$ELSE}
  Step('plain');
  {$ENDIF}
  Report.Free;
end;

procedure WholeLifeInElse;
var
  Report: TRes;
begin
{$IFDEF EXTRA}
  Step('extra');
{$ELSE}
  Report := TRes.Create('report');
  Report.Work;
  Report.Free;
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
  Report.Work;
  Report.Free;
end;

begin
  Run('DirectiveInside', DirectiveInside);
  Run('WholeLifeInElse', WholeLifeInElse);
  Run('CreatedInEachBranch', CreatedInEachBranch);
end.
