{ Each object is handed over or freed before the next is made. }
unit HandedOver;
interface
uses SysUtils, Classes;
type
  TSlots = class
    FData: array of Pointer;
    procedure Add(P: Pointer);
  end;
implementation
procedure TSlots.Add(P: Pointer);
begin
  SetLength(FData, Length(FData) + 1);
  FData[High(FData)] := P;
end;
function Load(Slots: TSlots; Count: Integer): Boolean;
var
  I: Integer;
  Item: TStringList;
begin
  Result := False;
  for I := 1 to Count do
  begin
    Item := TStringList.Create;
    if Item.Count > 0 then
    begin
      Item.Free;
      Exit;
    end;
    Slots.Add(Item);
  end;
  Result := True;
end;
procedure Split(Parts: TList; Count: Integer);
var
  I: Integer;
  Part: TObject;
begin
  Part := TObject.Create;
  for I := 1 to Count do
  begin
    Parts.Add(Part);
    Part := TObject.Create;
  end;
  Part.Free;
end;
end.
