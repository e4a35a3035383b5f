{ The result points into a string that only the object keeps alive. }
unit PCharOut;
interface
uses SysUtils, Classes;
type
  TItem = class
    Name: string;
  end;
implementation
function NameOf(N: Integer): PChar;
var
  Item: TItem;
begin
  Item := TItem.Create;
  Item.Name := IntToStr(N);
  Result := PChar(Item.Name);
end;
function FirstLine(const FileName: string): PChar;
var
  Lines: TStringList;
begin
  Lines := TStringList.Create;
  Lines.LoadFromFile(FileName);
  Result := PChar(Lines[0]);
end;
end.
