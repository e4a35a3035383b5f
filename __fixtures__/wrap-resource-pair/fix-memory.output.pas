{ An exception loses the block. }
program Example;

uses
  SysUtils, Rig;

procedure WithGetMem;
var
  Buffer: Pointer;
begin
  GetMem(Buffer, 64);
  try
    BorrowBlock(Buffer);
  finally
    FreeMem(Buffer, 64);
  end;
end;

procedure WithAllocMem;
var
  Buffer: Pointer;
begin
  Buffer := AllocMem(64);
  try
    BorrowBlock(Buffer);
  finally
    FreeMem(Buffer);
  end;
end;

procedure WithNew;
var
  Count: PInteger;
begin
  New(Count);
  try
    Count^ := SharedRes.Size;
  finally
    Dispose(Count);
  end;
end;

begin
  Run('WithGetMem', WithGetMem);
  Run('WithAllocMem', WithAllocMem);
  Run('WithNew', WithNew);
end.
