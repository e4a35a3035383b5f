{ An exception would skip the switch, and the list would free what Dest owns. }
unit U;
interface
uses Contnrs, Vendor;
implementation
procedure MovedOut(Dest: TObjectList);
var L: TObjectList; I: Integer;
begin
  L := TObjectList.Create;
  Fill(L);
  for I := 0 to L.Count - 1 do Dest.Add(L[I]);
  Check;
  L.OwnsObjects := False;
  L.Free;
end;
end.
