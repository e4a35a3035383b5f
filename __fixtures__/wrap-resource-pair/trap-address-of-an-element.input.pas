{ The address of a block leaves as that of its first element. }
program Example;

uses
  SysUtils, Classes, Contnrs, Rig;

var G: PByte;
procedure DoElement;
var P: PByte;
begin
  GetMem(P, 10);
  G := @P[0];
  Step('b');
  G := nil;
  FreeMem(P);
end;

procedure Element;
begin
  G := nil;
  try DoElement; finally if G <> nil then FreeMem(G); end;
end;

begin
  Run('Element', Element);
end.
