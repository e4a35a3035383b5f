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
  Run('FreedEarly', FreedEarly);
end.
