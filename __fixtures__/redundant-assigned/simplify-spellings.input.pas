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
  if Assigned(Item) then
    Item.Free;
  Item := Maybe;
  if Item <> nil then Item.Free;
  Item := Maybe;
  if nil <> Item then
    Item.Free();
  Item := Maybe;
  if (Assigned(item)) then
    ITEM.Free;
  Item := Maybe;
  if not (Item = nil) then
    Item.Free;
  Item := Maybe;
  if Assigned(Item) = True then
    Item.Free;
  Item := Maybe;
  if System.Assigned(Item) then
    Item.Free
end;

procedure Bodies;
var
  Item: TRes;
begin
  Item := Maybe;
  if Assigned(Item) then
    FreeAndNil(Item);
  Item := Maybe;
  if Assigned(Item) then
  begin
    Item.Free;
  end;
  Item := Maybe;
  if Item <> nil then begin
    Item.Free;
    Item := nil;
  end;
end;

procedure Comments;
var
  Item: TRes;
begin
  Item := Maybe;
  // Above the test.
  if Assigned(Item) then
    Item.Free; // On the Free.
  Item := Maybe;
  if Assigned(Item) then // On the test.
  begin
    // In the block.
    FreeAndNil(Item);
  end;
end;

procedure Discard(var Item: TRes; Kind: Integer);
begin
  if Kind = 0 then
  begin
    if Assigned(Item) then
      FreeAndNil(Item);
  end
  else if Assigned(Item) then
  begin
    Item.Free;
    Item := nil;
  end;
  case Kind of
    0: if Item <> nil then Item.Free;
    1: if Item <> nil then FreeAndNil(Item);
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
