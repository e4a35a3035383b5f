{ Each object is already freed on every path. }
program Example;

uses
  SysUtils, Rig;

procedure AlreadyProtected;
var
  Item: TRes;
begin
  Item := TRes.Create('item');
  try
    Item.Work;
  finally
    Item.Free;
  end;
end;

procedure NothingRaises;
var
  Item: TRes;
begin
  Item := TRes.Create('item');
  Item.Tag := 1;
  Item.Free;
end;

procedure OnlyInCommentsAndStrings;
begin
  // Item := TRes.Create('item');
  Step('Item := TRes.Create; Item.Work; Item.Free;');
  { Item.Free; }
end;

begin
  Run('AlreadyProtected', AlreadyProtected);
  Run('NothingRaises', NothingRaises);
  Run('OnlyInCommentsAndStrings', OnlyInCommentsAndStrings);
end.
