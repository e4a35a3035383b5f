{ The overload that takes a TRes only borrows it, although its namesake keeps a TWidget. }
program Example;

uses
  SysUtils, Rig;

procedure Show(Widget: TWidget); overload;
begin
  Shelf.Add(Widget);
  Step('show');
end;

procedure Show(Res: TRes); overload;
begin
  Res.Work;
end;

function Shown: TRes;
begin
  Result := TRes.Create('result');
  Show(Result);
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
