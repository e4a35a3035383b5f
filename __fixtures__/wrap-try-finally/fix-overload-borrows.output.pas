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
  try
    Show(Result);
  except
    Result.Free;
    raise;
  end;
end;

procedure Subject;
var
  Item: TRes;
begin
  Item := TRes.Create('item');
  try
    if Flag(0) then
    begin
      Show(Item);
      Exit;
    end;
  finally
    Item.Free;
  end;
end;

begin
  Run('Subject', Subject);
end.
