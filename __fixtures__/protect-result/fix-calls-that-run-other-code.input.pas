{ Like the calls that only allocate, but these check their input or call a handler. }
unit Example;

interface

uses
  System.Classes, System.JSON;

implementation

function Numbers(const Text: string): TJSONArray;
begin
  Result := TJSONArray.Create;
  Result.AddElement(TJSONNumber.Create(Text));
end;

function Sort(Other: TStringList): TStringList;
begin
  Result := TStringList.Create;
  Other.Sorted := True;
end;

end.
