{ An exception loses the block. }
program Example;

uses
  SysUtils, Rig;

procedure WithGetMem;
var
  Buffer: Pointer;
begin
  GetMem(Buffer, 64);
  BorrowBlock(Buffer);
  FreeMem(Buffer, 64);
end;

procedure WithAllocMem;
var
  Buffer: Pointer;
begin
  Buffer := AllocMem(64);
  BorrowBlock(Buffer);
  FreeMem(Buffer);
end;

procedure WithNew;
var
  Count: PInteger;
begin
  New(Count);
  Count^ := SharedRes.Size;
  Dispose(Count);
end;

begin
  Run('WithGetMem', WithGetMem);
  Run('WithAllocMem', WithAllocMem);
  Run('WithNew', WithNew);
end.
