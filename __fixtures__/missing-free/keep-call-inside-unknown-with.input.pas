{ Add may be a method of the class that is out of reach. }
unit U;
interface
uses Classes, Vendor;
implementation
procedure Add(L: TStringList);
begin
  L.Add('x');
end;
procedure P(Items: TVendorList);
var L: TStringList;
begin
  L := TStringList.Create;
  with Items do
    Add(L);
end;
end.
