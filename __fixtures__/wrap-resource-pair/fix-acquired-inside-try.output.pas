{ A finally block must not release what was never acquired. }
program Example;

uses
  SysUtils, Rig;

procedure LockFirst;
begin
  Lock.Enter;
  try
    Step('work');
  finally
    Lock.Leave;
  end;
end;

procedure BlockLater;
var
  Block: Pointer;
begin
  Block := nil;
  try
    Step('measure');
    GetMem(Block, 64);
    BorrowBlock(Block);
  finally
    FreeMem(Block);
  end;
end;

begin
  Run('LockFirst', LockFirst);
  Run('BlockLater', BlockLater);
end.
