{ FreeMem ignores nil, so blocks of memory can share a try as objects do. }
program Example;

uses
  SysUtils, Rig;

procedure FreedTogether;
var
  Source, Target: Pointer;
begin
  GetMem(Source, 64);
  BorrowBlock(Source);
  Target := AllocMem(64);
  BorrowBlock(Target);
  FreeMem(Source, 64);
  FreeMem(Target);
end;

procedure BeforeOneTry;
var
  Source, Target: Pointer;
begin
  GetMem(Source, 64);
  BorrowBlock(Source);
  GetMem(Target, 64);
  try
    BorrowBlock(Target);
  finally
    FreeMem(Source);
    FreeMem(Target);
  end;
end;

procedure FreedEarly;
var
  Block: Pointer;
begin
  GetMem(Block, 64);
  BorrowBlock(Block);
  if Flag(0) then
  begin
    FreeMem(Block);
    Step('give up');
    Exit;
  end;
  BorrowBlock(Block);
  FreeMem(Block);
end;

begin
  Run('FreedTogether', FreedTogether);
  Run('BeforeOneTry', BeforeOneTry);
  Run('FreedEarly', FreedEarly);
end.
