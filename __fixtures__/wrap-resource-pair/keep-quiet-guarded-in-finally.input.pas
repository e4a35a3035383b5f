{ Each finally block knows whether there is anything to release. }
program Example;

uses
  SysUtils, Classes, Contnrs, Rig;

procedure BySize;
var P: Pointer; N: Integer;
begin
  N := 0;
  try
    Step('a');
    GetMem(P, 10);
    N := 10;
    Step('a');
  finally
    if N > 0 then FreeMem(P, N);
  end;
end;

procedure OnStack;
var P: Pointer; Buf: array[0..9] of Byte;
begin
  if Flag(0) then GetMem(P, 100) else P := @Buf;
  try
    Step('a');
  finally
    if P <> @Buf then FreeMem(P);
  end;
end;

procedure ByStage;
var Stage: Integer;
begin
  Stage := 0;
  try
    Step('a');
    Lock.Enter;
    Stage := 1;
    Step('a');
  finally
    if Stage >= 1 then Lock.Leave;
  end;
end;

begin
  Run('BySize', BySize);
  Run('OnStack', OnStack);
  Run('ByStage', ByStage);
end.
