{ FillFromCatalog might keep the list. }
unit Example;

interface

uses
  Classes, Vendor;

implementation

function Titles: TStringList;
begin
  Result := TStringList.Create;
  FillFromCatalog(Result);
end;

end.
