{ Each way to write the test, and each thing that it may guard. }
program Example;

uses
  SysUtils, Rig;

function Maybe: TRes;
begin
  Result := nil;
  if Flag(0) then
    Result := TRes.Create('item');
end;

procedure Tests;
var
  Item: TRes;
begin
  Item := Maybe;
  Item.Free;
  Item := Maybe;
  Item.Free;
  Item := Maybe;
  Item.Free();
  Item := Maybe;
  ITEM.Free;
  Item := Maybe;
  Item.Free;
  Item := Maybe;
  Item.Free;
  Item := Maybe;
  Item.Free
end;

procedure Bodies;
var
  Item: TRes;
begin
  Item := Maybe;
  FreeAndNil(Item);
  Item := Maybe;
  Item.Free;
  Item := Maybe;
  Item.Free;
  Item := nil;
end;

procedure Comments;
var
  Item: TRes;
begin
  Item := Maybe;
  // Above the test.
  Item.Free; // On the Free.
  Item := Maybe;
  // On the test.
  // In the block.
  FreeAndNil(Item);
end;

procedure Discard(var Item: TRes; Kind: Integer);
begin
  if Kind = 0 then
  begin
    FreeAndNil(Item);
  end
  else
  begin
    Item.Free;
    Item := nil;
  end;
  case Kind of
    0: Item.Free;
    1: FreeAndNil(Item);
  end;
end;

procedure InsideOtherStatements;
var
  Item: TRes;
  Kind: Integer;
begin
  Kind := Ord(Flag(1));
  Item := Maybe;
  Discard(Item, Kind);
end;

begin
  Run('Tests', Tests);
  Run('Bodies', Bodies);
  Run('Comments', Comments);
  Run('InsideOtherStatements', InsideOtherStatements);
end.
