{ The overload that takes a TRes keeps it, although its namesake only borrows. }
program Example;

uses
  SysUtils, Rig;

procedure Show(Widget: TWidget); overload;
begin
  Widget.Work;
end;

procedure Show(Res: TRes); overload;
begin
  KeepAndWork(Res);
end;

procedure Subject;
var
  Item: TRes;
begin
  Item := TRes.Create('item');
  if Flag(0) then
  begin
    Show(Item);
    Exit;
  end;
  Item.Free;
end;

begin
  Run('Subject', Subject);
end.
