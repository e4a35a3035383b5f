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

procedure OptionalBeforeTry;
var
  Block: Pointer;
begin
  if Flag(0) then
  begin
    GetMem(Block, 64);
    BorrowBlock(Block);
  end
  else
    Block := nil;
  try
    Step('work');
  finally
    if Block <> nil then
      FreeMem(Block);
  end;
end;

procedure SizedAndLeftEarly;
var
  Source, Target: Pointer;
  Count: Integer;
begin
  Count := 8;
  GetMem(Source, Count * SizeOf(Integer));
  GetMem(Target, 2 * Count);
  BorrowBlock(Source);
  if Flag(0) then
  begin
    FreeMem(Source, Count * SizeOf(Integer));
    FreeMem(Target, 2 * Count);
    Exit;
  end;
  BorrowBlock(Target);
  FreeMem(Source, Count * SizeOf(Integer));
  FreeMem(Target, 2 * Count);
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
  Run('OptionalBeforeTry', OptionalBeforeTry);
  Run('SizedAndLeftEarly', SizedAndLeftEarly);
  Run('FreedEarly', FreedEarly);
end.
