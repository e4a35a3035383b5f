{ The handler must say Result: to Delphi, ByName.Free is a recursive call. }
program Example;
{$ifdef fpc}{$mode delphi}{$endif}

uses
  SysUtils, Rig;

function ByExit: TRes;
var
  Item: TRes;
begin
  Item := TRes.Create('item');
  try
    Item.Work;
  except
    Item.Free;
    raise;
  end;
  Exit(Item);
end;

function ByName: TRes;
begin
  ByName := TRes.Create('item');
  try
    Step('fill');
  except
    Result.Free;
    raise;
  end;
end;

procedure Subject;
begin
  ByExit.Free;
  ByName.Free;
end;

begin
  Run('Subject', Subject);
end.
