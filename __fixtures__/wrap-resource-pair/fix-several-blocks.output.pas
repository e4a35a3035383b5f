{ FreeMem ignores nil, so blocks of memory can share a try as objects do. }
program Example;

uses
  SysUtils, Rig;

procedure FreedTogether;
var
  Source, Target: Pointer;
begin
  Target := nil;
  GetMem(Source, 64);
  try
    BorrowBlock(Source);
    Target := AllocMem(64);
    BorrowBlock(Target);
  finally
    FreeMem(Source, 64);
    FreeMem(Target);
  end;
end;

procedure BeforeOneTry;
var
  Source, Target: Pointer;
begin
  Target := nil;
  GetMem(Source, 64);
  try
    BorrowBlock(Source);
    GetMem(Target, 64);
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
  Block := nil;
  try
    if Flag(0) then
    begin
      GetMem(Block, 64);
      BorrowBlock(Block);
    end
    else
      Block := nil;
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
  Target := nil;
  GetMem(Source, Count * SizeOf(Integer));
  try
    GetMem(Target, 2 * Count);
    BorrowBlock(Source);
    if Flag(0) then
    begin
      Exit;
    end;
    BorrowBlock(Target);
  finally
    FreeMem(Source, Count * SizeOf(Integer));
    FreeMem(Target, 2 * Count);
  end;
end;

procedure FreedEarly;
var
  Block: Pointer;
begin
  GetMem(Block, 64);
  try
    BorrowBlock(Block);
    if Flag(0) then
    begin
      FreeMem(Block);
      Block := nil;
      Step('give up');
      Exit;
    end;
    BorrowBlock(Block);
  finally
    FreeMem(Block);
  end;
end;

begin
  Run('FreedTogether', FreedTogether);
  Run('BeforeOneTry', BeforeOneTry);
  Run('OptionalBeforeTry', OptionalBeforeTry);
  Run('SizedAndLeftEarly', SizedAndLeftEarly);
  Run('FreedEarly', FreedEarly);
end.
