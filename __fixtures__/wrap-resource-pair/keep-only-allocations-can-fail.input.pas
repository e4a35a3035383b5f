{ A try would guard nothing but the second GetMem. }
program Example;

uses
  SysUtils, Rig;

procedure Copy;
var
  Source, Target: PInteger;
begin
  GetMem(Source, 4);
  GetMem(Target, 4);
  Source^ := 1;
  Target^ := Source^;
  FreeMem(Source);
  FreeMem(Target);
end;

begin
  Run('Copy', Copy);
end.
