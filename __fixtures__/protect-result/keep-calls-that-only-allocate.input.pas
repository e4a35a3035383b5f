{ Each of these fails only if memory runs out, so a handler would be noise. }
unit Example;

interface

uses
  System.Classes, System.JSON;

implementation

function Reply(const Text: string): TJSONArray;
begin
  Result := TJSONArray.Create;
  Result.AddElement(TJSONString.Create(Text));
  Result.AddElement(TJSONTrue.Create);
end;

function Pair(const Text: string): TJSONObject;
begin
  Result := TJSONObject.Create;
  if Text.Length > 0 then
    Result.AddPair('text', Text.Trim);
end;

function SortedNames: TStringList;
begin
  Result := TStringList.Create;
  Result.Sorted := True;
end;

function Cleared(var Buffer: Integer): TStringList;
begin
  Result := TStringList.Create;
  System.FillChar(Buffer, SizeOf(Buffer), 0);
end;

function Updating: TStringList;
begin
  Result := TStringList.Create;
  Result.BeginUpdate;
end;

end.
