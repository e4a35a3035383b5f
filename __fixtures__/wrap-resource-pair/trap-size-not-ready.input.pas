{ The second size cannot be worked out until its object exists. }
program Example;

uses
  SysUtils, Rig;

procedure SizeFromObject;
var
  Source, Target: Pointer;
  Page: TRes;
begin
  GetMem(Source, 64);
  BorrowBlock(Source);
  Page := SharedRes;
  GetMem(Target, Page.Tag + 8);
  try
    BorrowBlock(Target);
  finally
    FreeMem(Source);
    FreeMem(Target, Page.Tag + 8);
  end;
end;

begin
  Run('SizeFromObject', SizeFromObject);
end.
