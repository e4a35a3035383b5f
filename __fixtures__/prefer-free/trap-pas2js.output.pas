{ In pas2js, Free needs a variable, and sets it to nil. }
unit Example;
{$mode objfpc}

interface

implementation

{$ifdef pas2js}
procedure DropItem(Items: TJSObject; const Key: string);
begin
  TObject(Items[Key]).Destroy;
end;
{$else}
procedure DropItem(Item: TObject);
begin
  Item.Free;
end;
{$endif}

procedure DropBoth(const Shared, Native: TObject);
begin
  Shared.Destroy;
  {$ifndef pas2js}
  Native.Free;
  {$endif}
end;

end.
