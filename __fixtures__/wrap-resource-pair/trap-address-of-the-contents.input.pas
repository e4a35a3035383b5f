{ The address of a block leaves by way of its contents. }
program Example;

uses
  SysUtils, Classes, Contnrs, Rig;

var G: Pointer;
procedure Adopt(var B); begin G := @B; end;

procedure DoUntyped;
var P: Pointer;
begin
  GetMem(P, 10);
  if Flag(0) then begin Adopt(P^); Exit; end;
  Step('a');
  FreeMem(P);
end;

procedure Untyped;
begin
  G := nil;
  DoUntyped;
  FreeMem(G);
end;

begin
  Run('Untyped', Untyped);
end.
