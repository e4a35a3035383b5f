{ With the other rules: Destroy would crash on the nil that they rely on. }
program Example;

uses
  SysUtils, Rig;

procedure Unprotected;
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

procedure NilIfTheConstructorRaises;
var
  Item: TRes;
begin
  Item := nil;
  try
    Item := TRes.Create('item');
  finally
    Item.Free;
  end;
end;

begin
  Run('Unprotected', Unprotected);
  Run('NilIfTheConstructorRaises', NilIfTheConstructorRaises);
end.
