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
  Item.Work;
  Exit(Item);
end;

function ByName: TRes;
begin
  ByName := TRes.Create('item');
  Step('fill');
end;

procedure Subject;
begin
  ByExit.Free;
  ByName.Free;
end;

begin
  Run('Subject', Subject);
end.
