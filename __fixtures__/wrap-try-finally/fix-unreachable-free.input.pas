{ The Free after Exit never runs, but shows that the routine owns the object. }
program Example;

uses
  SysUtils, Rig;

function Measure: Integer;
var
  Probe: TRes;
begin
  Probe := TRes.Create('probe');
  Exit(Probe.Size);
  Probe.Free;
end;

procedure Subject;
begin
  Measure;
end;

begin
  Run('Subject', Subject);
end.
